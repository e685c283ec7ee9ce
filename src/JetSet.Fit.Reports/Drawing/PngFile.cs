using System.Buffers.Binary;
using System.IO.Hashing;
using SkiaSharp;

namespace JetSet.Fit.Reports;

/// <summary>Writes a drawn page as PNG. Section numbers are those of the W3C's specification, second edition.</summary>
internal static class PngFile
{
    private const float PointsPerInch = 72;
    private const double MetresPerInch = 0.0254;

    /// <summary>What journals ask for.</summary>
    private const float UsualDotsPerInch = 300;

    /// <summary>
    /// A sheet of many pages gets a lower resolution, so that it takes at most 160 MB to draw or view.
    /// </summary>
    private const double MostPixels = 40e6;

    /// <summary>The 8 bytes of the signature and the 25 of the chunk IHDR, which must come first (5.6).</summary>
    private const int HeaderLength = 33;

    public static byte[] Of(FigurePage page)
    {
        double squareInches = page.Width / PointsPerInch * (page.Height / PointsPerInch);
        float dotsPerInch = (float)Math.Min(UsualDotsPerInch, Math.Floor(Math.Sqrt(MostPixels / squareInches)));
        float pixelsPerPoint = dotsPerInch / PointsPerInch;

        int width = (int)(page.Width * pixelsPerPoint);
        int height = (int)(page.Height * pixelsPerPoint);
        using var bitmap = new SKBitmap(width, height, isOpaque: true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Scale(pixelsPerPoint);
        canvas.DrawPicture(page.Picture);

        // Line art on white packs well with no filter, in a fifth of the default's time.
        using SKPixmap pixels = bitmap.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, zLibLevel: 3))!;
        return [.. png.Span[..HeaderLength], .. ResolutionChunk(dotsPerInch), .. png.Span[HeaderLength..]];
    }

    /// <summary>The chunk pHYs (11.3.5.3). Skia states no resolution, and journals check it.</summary>
    private static byte[] ResolutionChunk(double dotsPerInch)
    {
        const byte UnitIsMetre = 1;
        byte[] perMetre = BigEndian((uint)Math.Round(dotsPerInch / MetresPerInch));
        byte[] data = [.. perMetre, .. perMetre, UnitIsMetre];
        byte[] typeAndData = [.. "pHYs"u8, .. data];

        // Every chunk ends with the CRC-32 of its type and its data (5.5).
        return [.. BigEndian((uint)data.Length), .. typeAndData, .. BigEndian(Crc32.HashToUInt32(typeAndData))];
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
