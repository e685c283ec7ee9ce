using System.Text.Json.Nodes;
using JetSet.Fit.Cli;
using JetSet.Fit.Objective;
using static JetSet.Fit.Native.Replies;

namespace JetSet.Fit.Native;

/// <summary>Calls that read an observed SED, measure it, or make one.</summary>
internal static class SedCalls
{
    public static JsonNode Read(Call call)
    {
        SedReading reading = SedFile.Load(Configs.Of(call).Data, Redshift(call));
        call.Log.WarnOfEach(reading.Warnings);

        IReadOnlyList<SedPoint> points = reading.Sed.Points;
        Column[] columns =
        [
            .. SedTable.PointColumns(points),
            points.Column("fitted", point => point.Fitted),
            points.Column("ebl_corrected", point => point.EblCorrected),
            .. SedTable.LimitColumns(points),
            .. PointDetails.Columns(points, points),
        ];
        return new JsonObject
        {
            ["handle"] = Handles.Of(reading.Sed),
            ["name"] = reading.Sed.Name,
            ["redshift"] = Number(reading.Sed.Redshift),
            ["text"] = string.Join('\n', reading.Describe()),
            ["table"] = Table(new ColumnTable(columns) { Metadata = SedTable.Metadata(reading.Sed) }),
        };
    }

    public static JsonNode Shape(Call call)
    {
        var shape = SedShape.Measure(call.Held<ObservedSed>("sed"));
        return new JsonObject
        {
            ["text"] = shape.ToString(),
            ["slopes"] = List(shape.Slopes.Select(Slope)),
            ["synchrotron"] = Peak(shape.Synchrotron),
            ["compton"] = Peak(shape.Compton),
            ["sed_class"] = shape.Class?.ToString().ToUpperInvariant(),
            ["compton_dominance"] = Number(shape.ComptonDominance),
            ["has_blue_bump"] = shape.HasBlueBump,
            ["has_host"] = shape.HasHost,
        };
    }

    /// <summary>The config that <c>jetfit init</c> prints, as its keys.</summary>
    public static JsonNode Init(Call call)
    {
        DataOptions data = Configs.Of(call).Data;
        string config =
            InitCommand.ConfigFor(data, Redshift(call), call.Flag("injection"), call.Flag("protons"), call.Log);
        return JsonNodes.Of(FitConfig.Parse(config).Settings.ToDocument());
    }

    /// <summary>Writes simulated data to <c>out</c>, if it is given, and gives their points as ECSV.</summary>
    public static JsonNode? Simulate(Call call)
    {
        var job = new SimulateJob(Configs.Of(call).WithSeed(call.Optional<long>("seed")), call.Log);
        string? target = call.Text("out");
        job.Write(target, points =>
        {
            if (target is not null)
            {
                OutputFile.Check(target);
                TableFile.Write(points, target);
            }
        });

        using var text = new StringWriter();
        job.Points?.WriteEcsv(text);
        return job.Points is null ? null : text.ToString();
    }

    private static double? Redshift(Call call)
    {
        double? z = call.Optional<double>("redshift");
        return z is null ? null : SedSource.CheckRedshift(z.Value, $"redshift={z}");
    }

    private static JsonArray? Measured(Estimate? estimate) =>
        estimate is { } known ? List([Number(known.Value), Number(known.Error)]) : null;

    private static JsonObject Slope(BandSlope band) => new()
    {
        ["band"] = band.Band,
        ["range"] = List([band.Range.Min, band.Range.Max]),
        ["points"] = band.Points,
        ["slope"] = Measured(band.Slope),
    };

    private static JsonArray? Peak(HumpPeak? peak) =>
        peak is null ? null : List([Measured(peak.LogNu), Measured(peak.LogNuFnu), Measured(peak.Curvature)]);
}
