using System.Text;

namespace JetSet.Fit;

/// <summary>Writes a FITS header in the fixed format (FITS Standard 4.0, section 4.2).</summary>
internal sealed class FitsCards
{
    /// <summary>A number or a logical ends in column 30.</summary>
    private const int ValueWidth = 20;

    /// <summary>So many characters fit on a card with their ampersand, even if all are doubled quotes.</summary>
    private const int TextPerCard = 33;

    /// <summary>The longest text that fits on one card.</summary>
    private const int LongestText = 68;

    private readonly StringBuilder _cards = new();

    /// <summary>Whether a header can hold a text. It has only the printable characters of ASCII.</summary>
    public static bool CanHold(string text) => text.All(letter => letter is >= ' ' and <= '~');

    public FitsCards Add(string key, bool value) => Card($"{key,-8}= {(value ? "T" : "F"),ValueWidth}");

    public FitsCards Add(string key, long value) => Card($"{key,-8}= {value,ValueWidth}");

    public FitsCards Add(string key, double value) => Card($"{key,-8}= {value,ValueWidth:E16}");

    /// <summary>A long text goes on in CONTINUE cards (section 4.2.1.2).</summary>
    public FitsCards Add(string key, string value)
    {
        static string Quoted(string text) => text.Replace("'", "''", StringComparison.Ordinal);

        if (Quoted(value).Length <= LongestText)
        {
            return Card($"{key,-8}= '{Quoted(value),-8}'");
        }

        string[] parts = [.. value.Chunk(TextPerCard).Select(part => Quoted(new string(part)))];
        for (int i = 0; i < parts.Length; i++)
        {
            string start = i == 0 ? $"{key,-8}= " : "CONTINUE  ";
            Card($"{start}'{parts[i]}{(i < parts.Length - 1 ? "&" : "")}'");
        }

        return this;
    }

    /// <summary>Ends the header, and pads it to whole blocks.</summary>
    public void WriteTo(Stream stream)
    {
        string text = _cards + "END";
        stream.Write(Encoding.ASCII.GetBytes(text.PadRight((int)FitsFile.PaddedLength(text.Length))));
    }

    private FitsCards Card(string text)
    {
        _cards.Append(text.PadRight(FitsHeader.CardLength));
        return this;
    }
}
