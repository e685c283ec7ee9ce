using System.Buffers.Binary;

namespace JetSet.Fit;

/// <summary>One header and its data. The data are checked only when they are asked for.</summary>
internal sealed class FitsHdu
{
    /// <summary>The most axes or columns that the standard allows.</summary>
    public const int MaxIndex = 999;

    /// <summary>The file from the start of the data to its end.</summary>
    private readonly ReadOnlyMemory<byte> _rest;

    public FitsHdu(FitsHeader header, ReadOnlyMemory<byte> rest)
    {
        Header = header;
        _rest = rest;
        int axes = Math.Min(header.Count("NAXIS"), MaxIndex);
        Shape = [.. Enumerable.Range(1, axes).Select(axis => header.Count($"NAXIS{axis}"))];

        // FITS Standard 4.0, section 4.4.1.2, with GCOUNT = 1 as every standard extension has it.
        bool isEmpty = axes == 0 || Shape.Contains(0);
        double values = isEmpty ? 0 : Shape.Aggregate(1.0, (product, length) => product * length);
        DataLength = Math.Abs(header.Number("BITPIX") ?? 8) / 8 * (values + header.Count("PCOUNT"));
    }

    public FitsHeader Header { get; }

    public string Name => Header.Text("EXTNAME");

    public bool IsAsciiTable => Header.Text("XTENSION") == "TABLE";

    public bool IsTable => IsAsciiTable || Header.Text("XTENSION") == "BINTABLE";

    /// <summary>The length of each axis. The first varies fastest.</summary>
    public IReadOnlyList<int> Shape { get; }

    /// <summary>
    /// The bytes of data that the header states. A damaged header may state more than any file holds.
    /// </summary>
    public double DataLength { get; }

    /// <summary>The data, without their padding.</summary>
    public ReadOnlyMemory<byte> Data
    {
        get
        {
            if (DataLength > _rest.Length)
            {
                throw Header.Damaged("its data are shorter than its header states");
            }

            return _rest[..(int)DataLength];
        }
    }

    /// <summary>The pixels of an image, with the first axis varying fastest. An undefined one is NaN.</summary>
    public double[] ReadImage()
    {
        // Section 4.4.1.1 lists the values of BITPIX.
        char type = Header.Number("BITPIX") switch
        {
            8 => 'B',
            16 => 'I',
            32 => 'J',
            64 => 'K',
            -32 => 'E',
            -64 => 'D',
            _ => throw Header.Damaged("BITPIX is not a type of pixel"),
        };
        var scaling = new FitsScaling(Header.Number("BSCALE"), Header.Number("BZERO"), Header.Number("BLANK"));
        return FitsNumbers.Read(type, Data.Span, Data.Length / FitsNumbers.SizeOf(type), scaling);
    }

    /// <summary>
    /// False if DATASUM is there and is not the ones' complement sum of the data's 32-bit words (section 4.4.2.7).
    /// </summary>
    public bool MatchesChecksum()
    {
        if (!uint.TryParse(Header.Text("DATASUM"), out uint stated))
        {
            return true;
        }

        // The padding counts, and that of an ASCII table is spaces.
        int padded = (int)Math.Min(FitsFile.PaddedLength(Data.Length), _rest.Length);
        ReadOnlySpan<byte> words = _rest.Span[..padded];
        ulong sum = 0;
        for (int at = 0; at + sizeof(uint) <= words.Length; at += sizeof(uint))
        {
            sum += BinaryPrimitives.ReadUInt32BigEndian(words[at..]);
        }

        // Adding with an end-around carry is adding modulo 2^32 − 1.
        return sum % uint.MaxValue == stated % uint.MaxValue;
    }
}
