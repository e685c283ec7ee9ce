using System.Text;
using System.Text.RegularExpressions;
using SkiaSharp;

namespace JetSet.Fit.Reports;

/// <summary>The file formats of a figure.</summary>
public enum FigureFormat
{
    /// <summary>Vector PDF.</summary>
    Pdf,

    /// <summary>Vector SVG.</summary>
    Svg,

    /// <summary>PNG at 300 dots per inch.</summary>
    Png,
}

/// <summary>A finished figure, at its size on the printed page.</summary>
public sealed partial class Figure
{
    private const float PixelsPerPoint = 300f / 72;
    private readonly SKPicture _picture;

    /// <summary>Draws on a sheet of the given size in points, which is then shrunk if it is wider than a journal's page.</summary>
    internal Figure(double width, double height, Action<SkiaRenderContext> draw)
    {
        float shrink = (float)Math.Min(1, Sheet.PageWidth / width);
        (Width, Height) = ((float)Math.Round(width * shrink), (float)Math.Ceiling(height * shrink));
        using var recorder = new SKPictureRecorder();
        SKCanvas canvas = recorder.BeginRecording(SKRect.Create(Width, Height));
        using var paper = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(SKRect.Create(Width, Height), paper);
        canvas.Scale(shrink);
        draw(new SkiaRenderContext(canvas));
        _picture = recorder.EndRecording();
    }

    internal float Width { get; }

    internal float Height { get; }

    /// <summary>Writes the figure, making its folder if need be.</summary>
    /// <param name="path">The file. Its extension picks the format: .pdf, .svg or .png.</param>
    /// <exception cref="InputException">The extension is another.</exception>
    public void Save(string path)
    {
        byte[] bytes = ToBytes(FormatOf(path));
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    /// <summary>The content of the figure's file.</summary>
    /// <param name="format">The file's format.</param>
    public byte[] ToBytes(FigureFormat format)
    {
        using var stream = new SKDynamicMemoryWStream();
        Action<SKWStream> write = format switch { FigureFormat.Pdf => WritePdf, FigureFormat.Svg => WriteSvg, _ => WritePng };
        write(stream);
        using SKData data = stream.DetachAsData();
        return data.ToArray();
    }

    internal static FigureFormat FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".pdf" => FigureFormat.Pdf,
        ".svg" => FigureFormat.Svg,
        ".png" => FigureFormat.Png,
        _ => throw new InputException($"{path}: the name of a figure must end in .pdf, .svg or .png."),
    };

    /// <summary>
    /// A path's digits past a hundredth of a point, which are half of an SVG. Only in a path does a command's letter follow a pair of
    /// numbers.
    /// </summary>
    [GeneratedRegex(@"(?<=\.\d\d)\d+(?=( -?[\d.]+){0,5}[LQCMZ])")]
    private static partial Regex NeedlessDigits();

    private void WritePdf(SKWStream stream)
    {
        using var document = SKDocument.CreatePdf(stream, SKDocumentPdfMetadata.Default with { Creator = "JetSet.Fit" });
        document.BeginPage(Width, Height).DrawPicture(_picture);
        document.Close();
    }

    private void WriteSvg(SKWStream stream)
    {
        using var drawn = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(Width, Height), drawn))
        {
            canvas.DrawPicture(_picture);
        }

        // Skia gives the size in pixels and no viewBox, so the figure would print too small and not scale.
        stream.WriteText(NeedlessDigits().Replace(Encoding.UTF8.GetString(drawn.ToArray()), "").Replace(
            $"xlink\" width=\"{Width}\" height=\"{Height}\"",
            $"xlink\" width=\"{Width}pt\" height=\"{Height}pt\" viewBox=\"0 0 {Width} {Height}\"",
            StringComparison.Ordinal));
    }

    private void WritePng(SKWStream stream)
    {
        using var bitmap = new SKBitmap((int)(Width * PixelsPerPoint), (int)(Height * PixelsPerPoint), isOpaque: true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Scale(PixelsPerPoint);
        canvas.DrawPicture(_picture);
        using SKPixmap pixels = bitmap.PeekPixels();

        // Line art on white packs well with no filter, in a fifth of the default's time.
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, zLibLevel: 3))!;

        // Skia states no resolution, which journals check. This is the chunk pHYs for 11,811 pixels a metre, with its checksum.
        const int HeaderLength = 33;
        byte[] bytes =
        [
            .. png.Span[..HeaderLength], .. Convert.FromHexString("000000097048597300002E2300002E230178A53F76"),
            .. png.Span[HeaderLength..],
        ];
        stream.Write(bytes, bytes.Length);
    }
}
