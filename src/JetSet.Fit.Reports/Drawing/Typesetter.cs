using System.Collections.Concurrent;
using System.Text;
using SkiaSharp;

namespace JetSet.Fit.Reports;

/// <summary>Sets a line of text as outlines of the embedded font, so that PDF, SVG and PNG look alike and need no font.</summary>
internal static class Typesetter
{
    /// <summary>The line's extent above and below the baseline, in ems. It is the same for all text, so that baselines align.</summary>
    public const double Ascent = 0.86, Descent = 0.2;

    private const float Em = 1000, ScriptSize = 0.72f;
    private static readonly SKFont Font = LoadFont();
    private static readonly ConcurrentDictionary<int, Glyph> Glyphs = new();

    public static double Width(RichText text, double size) => Place(text, (_, _, _, _) => { }) * size / Em;

    /// <summary>The outline, with its origin at the left end of the baseline.</summary>
    public static SKPath Outline(RichText text, double size)
    {
        using var outline = new SKPathBuilder();
        float unit = (float)size / Em;
        Place(text, (glyph, x, y, scale) =>
            outline.AddPath(glyph, SKMatrix.CreateScaleTranslation(scale * unit, scale * unit, x * unit, y * unit)));
        return outline.Detach();
    }

    /// <summary>The text, cut short with an ellipsis if it is wider than <paramref name="width"/>.</summary>
    public static RichText Shorten(RichText text, double size, double width)
    {
        RichText kept = text;
        while (!kept.IsEmpty && Width(kept == text ? text : kept + "…", size) > width)
        {
            TextRun last = kept.Runs[^1];
            kept = new([.. kept.Runs.SkipLast(1), last with { Text = last.Text[..Math.Min(last.Text.Length - 1, 200)] }]);
        }

        return kept == text ? text : kept + "…";
    }

    private static float Place(RichText text, Action<SKPath, float, float, float> put)
    {
        float end = 0, runStart = 0;
        for (int i = 0; i < text.Runs.Count; i++)
        {
            TextRun run = text.Runs[i];
            float x = runStart = text.IsStacked(i) ? runStart : end;
            float scale = run.Script == Script.None ? 1 : ScriptSize;
            bool inStack = text.IsStacked(i) || text.IsStacked(i + 1);
            float y = Em * run.Script switch
            {
                Script.Super => inStack ? -0.42f : -0.39f,
                Script.Sub => inStack ? 0.27f : 0.18f,
                _ => 0,
            };
            float overhang = 0;
            foreach (Rune letter in run.Text.EnumerateRunes())
            {
                bool isItalic = letter.IsBmp && run.IsItalic((char)letter.Value);
                Glyph glyph = Glyphs.GetOrAdd(isItalic ? Italic(letter.Value) : letter.Value, LoadGlyph);
                put(glyph.Outline, x += overhang, y, scale);
                x += glyph.Advance * scale;
                overhang = glyph.Overhang * scale;
            }

            // A subscript tucks in under an italic letter's overhang.
            bool subscriptFollows = i + 1 < text.Runs.Count && text.Runs[i + 1].Script == Script.Sub;
            end = Math.Max(end, x + (subscriptFollows ? 0 : overhang) + (run.Script == Script.None ? 0 : 0.04f * Em));
        }

        return end;
    }

    /// <summary>The letter's twin in Unicode's block of mathematical italics.</summary>
    private static int Italic(int letter) => letter switch
    {
        'h' => 0x210E,
        <= 'Z' => 0x1D434 + letter - 'A',
        <= 'z' => 0x1D44E + letter - 'a',
        _ => 0x1D6FC + letter - 'α',
    };

    private static Glyph LoadGlyph(int codePoint)
    {
        lock (Font)
        {
            ushort id = Font.GetGlyph(codePoint) is var known and not 0 ? known : Font.GetGlyph('?');
            SKPath outline = Font.GetGlyphPath(id) ?? new SKPath();
            float advance = Font.MeasureText([id]);
            return new Glyph(outline, advance, Math.Max(outline.TightBounds.Right - advance, 0));
        }
    }

    private static SKFont LoadFont()
    {
        using Stream resource = Resource.Open("latinmodern-math.otf");
        using var data = SKData.Create(resource);
        return new SKFont(SKTypeface.FromData(data), Em) { Hinting = SKFontHinting.None, LinearMetrics = true, Subpixel = true };
    }

    private sealed record Glyph(SKPath Outline, float Advance, float Overhang);
}
