using System.Buffers.Binary;
using System.IO.Compression;

namespace JetSet.Fit;

/// <summary>The bytes of a user's file.</summary>
internal static class InputFile
{
    public const string GzipExtension = ".gz";

    private const int BlockLength = 1 << 16;

    /// <summary>Reads a file or a pipe whole, and unpacks gzip.</summary>
    public static byte[] Read(string path, int maxBytes = InputLimits.FileBytes)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path} is a folder. Name a file in it.");
        }

        if (!File.Exists(path))
        {
            throw new InputException(
                $"{path} does not exist. Check the path; in a config it is relative to the config's folder.");
        }

        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            byte[] bytes = ReadAll(path, file, maxBytes);
            InputLedger.NoteRead(path, bytes);
            return bytes is [0x1f, 0x8b, ..] ? UnpackGzip(path, bytes, maxBytes) : bytes;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new InputException($"{path} cannot be read: {fault.Message}", fault);
        }
    }

    /// <summary>The path that a packed file has when it is unpacked. Any other path stays as it is.</summary>
    public static string WithoutGzip(string path) =>
        path.EndsWith(GzipExtension, StringComparison.Ordinal) ? path[..^GzipExtension.Length] : path;

    /// <summary>A file's name without its folder and its extension: xrt for data/xrt.pha.gz.</summary>
    public static string BareName(string path) => Path.GetFileNameWithoutExtension(WithoutGzip(path));

    private static byte[] UnpackGzip(string path, byte[] packed, int maxBytes)
    {
        using var stream = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        byte[] bytes = ReadAll(path, stream, maxBytes);

        // .NET gives the start of a stream that is cut short, without a word. But a whole file ends with the length of
        // its last member (RFC 1952, section 2.3.1), and four arbitrary bytes would state far more than was unpacked.
        bool isWhole = packed.Length > sizeof(uint)
            && BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(^sizeof(uint))) <= bytes.Length;
        if (!isWhole)
        {
            throw new InputException($"{path} is a gzip file that is cut short. Copy or download it again.");
        }

        return bytes;
    }

    private static byte[] ReadAll(string path, Stream stream, int maxBytes)
    {
        long expected = stream.CanSeek ? stream.Length : 0;
        if (expected > maxBytes)
        {
            throw InputLimits.Exceeded(path, "bytes", maxBytes);
        }

        using var all = new MemoryStream((int)expected);
        byte[] block = new byte[BlockLength];
        for (int count = stream.Read(block); count > 0; count = stream.Read(block))
        {
            if (all.Length + count > maxBytes)
            {
                throw InputLimits.Exceeded(path, "bytes", maxBytes);
            }

            all.Write(block, 0, count);
        }

        return all.Length == all.Capacity ? all.GetBuffer() : all.ToArray();
    }
}
