using System.Buffers.Binary;

namespace JetSet.Fit;

/// <summary>Writes new counts as a PHA file (OGIP memo 92-007) that is otherwise like one that was read.</summary>
/// <param name="pattern">The spectrum whose channels, exposure, quality and scales it has.</param>
/// <param name="origin">Where the counts come from.</param>
internal sealed class OgipWriter(OgipSpectrum pattern, string origin)
{
    private const string Integers = "J";
    private const string Doubles = "D";

    private static readonly string[] CompanionKeywords = ["BACKFILE", "RESPFILE", "ANCRFILE", "CORRFILE"];
    private static readonly string[] CopiedKeywords = ["TELESCOP", "INSTRUME", "FILTER", "CHANTYPE"];

    /// <summary>The files that the header names, by keyword.</summary>
    public IReadOnlyDictionary<string, string> Companions { get; init; } = new Dictionary<string, string>();

    /// <summary>The column GROUPING, or null for none.</summary>
    public double[]? Grouping { get; init; }

    public bool IsBackground { get; init; }

    public void Write(string path, IReadOnlyList<double> counts)
    {
        if (counts.Any(count => !(count <= int.MaxValue)))
        {
            throw new InputException(
                $"{path} would have more counts in a channel than a PHA file holds. Check the model.");
        }

        List<(string Name, string Type, IReadOnlyList<double> Values)> columns =
        [
            ("CHANNEL", Integers, pattern.Channels),
            ("COUNTS", Integers, counts),
            ("QUALITY", Integers, Array.ConvertAll(pattern.Quality, flag => double.IsInteger(flag) ? flag : 1)),
            ("BACKSCAL", Doubles, pattern.BackScale),
            ("AREASCAL", Doubles, pattern.AreaScale),
        ];
        if (Grouping is not null)
        {
            columns.Add(("GROUPING", Integers, Grouping));
        }

        AtomicFile.Write(path, stream =>
        {
            new FitsCards().Add("SIMPLE", true).Add("BITPIX", 8).Add("NAXIS", 0).Add("EXTEND", true).WriteTo(stream);
            Header(columns).WriteTo(stream);
            stream.Write(Rows(columns));
        });
    }

    private static int SizeOf(string type) => FitsNumbers.SizeOf(type[0]);

    private static byte[] Rows(List<(string Name, string Type, IReadOnlyList<double> Values)> columns)
    {
        int rows = columns[0].Values.Count;
        int length = rows * columns.Sum(column => SizeOf(column.Type));
        byte[] bytes = new byte[FitsFile.PaddedLength(length)];
        Span<byte> rest = bytes;
        for (int row = 0; row < rows; row++)
        {
            foreach ((_, string type, IReadOnlyList<double> values) in columns)
            {
                if (type == Integers)
                {
                    BinaryPrimitives.WriteInt32BigEndian(rest, (int)values[row]);
                }
                else
                {
                    BinaryPrimitives.WriteDoubleBigEndian(rest, values[row]);
                }

                rest = rest[SizeOf(type)..];
            }
        }

        return bytes;
    }

    private FitsCards Header(List<(string Name, string Type, IReadOnlyList<double> Values)> columns)
    {
        int rows = pattern.Channels.Length;
        int channels = Math.Max(pattern.Header.Count("DETCHANS"), rows);
        FitsCards cards = new FitsCards()
            .Add("XTENSION", "BINTABLE").Add("BITPIX", 8).Add("NAXIS", 2)
            .Add("NAXIS1", columns.Sum(column => SizeOf(column.Type))).Add("NAXIS2", rows)
            .Add("PCOUNT", 0).Add("GCOUNT", 1).Add("TFIELDS", columns.Count);
        foreach ((int index, (string name, string type, _)) in columns.Index())
        {
            cards.Add($"TTYPE{index + 1}", name).Add($"TFORM{index + 1}", type);
        }

        cards.Add("TLMIN1", (long)pattern.Channels.Min()).Add("TLMAX1", (long)pattern.Channels.Max())
            .Add("EXTNAME", "SPECTRUM").Add("HDUCLASS", "OGIP").Add("HDUCLAS1", "SPECTRUM")
            .Add("HDUCLAS2", IsBackground ? "BKG" : "TOTAL").Add("HDUCLAS3", "COUNT").Add("HDUVERS", "1.2.1")
            .Add("EXPOSURE", pattern.Exposure).Add("DETCHANS", channels).Add("POISSERR", true).Add("CORRSCAL", 0.0)
            .Add("LONGSTRN", "OGIP 1.0").Add("ORIGIN", origin);
        foreach (string keyword in CopiedKeywords)
        {
            string value = pattern.Header.Text(keyword);
            cards.Add(keyword, value.Length > 0 && FitsCards.CanHold(value) ? value : "unknown");
        }

        foreach (string keyword in CompanionKeywords)
        {
            cards.Add(keyword, Companions.GetValueOrDefault(keyword, "none"));
        }

        if (pattern.Time is { } time)
        {
            cards.Add("MJD-BEG", time.Start).Add("MJD-END", time.Stop);
        }

        return Grouping is null ? cards.Add("GROUPING", 0) : cards;
    }
}
