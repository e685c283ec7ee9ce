namespace JetSet.Fit.Physics;

/// <summary>
/// The degree of linear polarisation of all of a source's light. The zones' synchrotron light adds as Stokes vectors,
/// and every other component only dilutes it. It serves one thread, and allocates nothing.
/// </summary>
internal sealed class Polarimeter
{
    public const string OrderName = "field_order";
    public const string AngleName = "pol_angle";

    private readonly SourceEvaluator _source;
    private readonly PolarisedZone[] _zones;

    /// <summary>The place of each frequency among the source's sorted ones.</summary>
    private readonly int[] _places;

    /// <param name="source">The evaluator of a jet with <see cref="JetOptions.Polarisation"/>.</param>
    /// <param name="hz">Some of its observed frequencies, in any order.</param>
    public Polarimeter(SourceEvaluator source, IEnumerable<double> hz)
    {
        _source = source;
        _places = source.Source.Frequencies.PlacesOf(hz);
        _zones = [.. source.Zones.Where(zone => IsPolarised(zone.Inputs.Zone)).Select(Resolve)];
    }

    public static bool IsPolarised(Zone zone) => zone.Radiated.Contains(Components.Synchrotron);

    /// <summary>What it adds to a zone's parameters. The angle of a lone zone could change nothing.</summary>
    public static IEnumerable<Parameter> Parameters(Zone zone)
    {
        if (!IsPolarised(zone))
        {
            yield break;
        }

        yield return new Parameter(OrderName, ParType.FieldOrder, 1) { Min = 0, Max = 1 };
        if (zone.Name.Length > 0)
        {
            yield return new Parameter(AngleName, ParType.PolarisationAngle, 0) { Min = -180, Max = 180, Unit = "deg" };
        }
    }

    /// <summary>Computes it for the source's present fluxes.</summary>
    /// <param name="values">The values of all the jet's parameters.</param>
    /// <param name="degrees">Receives the degree at each frequency, from 0 to 1. It is 0 where nothing shines.</param>
    public void Measure(ReadOnlySpan<double> values, Span<double> degrees)
    {
        for (int i = 0; i < _places.Length; i++)
        {
            int place = _places[i];
            double q = 0;
            double u = 0;
            foreach (PolarisedZone zone in _zones)
            {
                if (zone.Flux[place] > 0)
                {
                    ReadOnlySpan<double> own = zone.Values.From(values);
                    double degree = zone.Radiation.Polarisation(_source.Source.Frequencies.Hz[place], order: own[0]);
                    double share = zone.Flux[place] / _source.Total[place];
                    (double sin, double cos) = own.Length > 1 ? double.SinCosPi(own[1] / 90) : (0, 1);
                    q += share * degree * cos;
                    u += share * degree * sin;
                }
            }

            degrees[i] = double.Hypot(q, u);
        }
    }

    private static PolarisedZone Resolve(ZonePipeline pipeline)
    {
        Zone zone = pipeline.Inputs.Zone;
        int synchrotron = zone.Radiated.TakeWhile(component => component != Components.Synchrotron).Count();
        SlotValues values = pipeline.Inputs.ValuesOf(Parameters(zone).Select(parameter => parameter.Name));
        return new PolarisedZone(pipeline.Radiation, pipeline.Fluxes[synchrotron], values);
    }

    private sealed record PolarisedZone(ElectronRadiation Radiation, double[] Flux, SlotValues Values);
}
