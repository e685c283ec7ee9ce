namespace JetSet.Fit;

/// <summary>A FITS file: a row of header and data units, the HDUs (FITS Standard 4.0, section 3).</summary>
internal sealed class FitsFile
{
    /// <summary>Every header and every data unit is padded to a whole number of blocks of this many bytes.</summary>
    public const int BlockLength = 2880;

    private readonly List<FitsHdu> _hdus = [];

    public FitsFile(string path, byte[] bytes)
    {
        Path = path;
        long start = 0;
        do
        {
            var header = new FitsHeader(path, bytes.AsSpan((int)start));
            int dataStart = (int)Math.Min(start + PaddedLength(header.Length), bytes.Length);
            var hdu = new FitsHdu(header, bytes.AsMemory(dataStart));
            _hdus.Add(hdu);
            start = dataStart + PaddedLength((long)Math.Min(hdu.DataLength, bytes.Length));
        }
        while (start + FitsHeader.CardLength <= bytes.Length && bytes.AsSpan((int)start).StartsWith("XTENSION"u8));
    }

    public string Path { get; }

    /// <summary>The primary HDU, and then the extensions.</summary>
    public IReadOnlyList<FitsHdu> Hdus => _hdus;

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes.StartsWith("SIMPLE  ="u8);

    /// <summary>The bytes that a header or a data unit takes with its padding.</summary>
    public static long PaddedLength(long length) => (length + BlockLength - 1) / BlockLength * BlockLength;

    /// <summary>The first table with this EXTNAME, or null.</summary>
    public FitsTable? FindTable(string name)
    {
        FitsHdu? found = _hdus.Find(hdu => hdu.IsTable && hdu.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return found is null ? null : new FitsTable(found);
    }
}
