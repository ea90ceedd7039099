using System.IO.Compression;
using System.Text;
using CstGrid.Core;

namespace CstGrid.Formats.Text;

/// <summary>
/// The text in a stream of bytes: decompressed, decoded and bounded in size. Reading throws
/// <see cref="UnreadableException"/>.
/// </summary>
internal sealed class DecodedText : TextReader
{
    private static readonly (byte[] Start, string Kind)[] Archives =
    [
        ([0x50, 0x4B, 3, 4], "a zip archive or a spreadsheet; unpack it, or save the sheet as CSV"),
        ([0xD0, 0xCF, 0x11, 0xE0], "an Office document; save the sheet as CSV"),
        ([0xFD, .. "7zXZ"u8], "compressed with xz; unpack it, or use gzip"),
        ([.. "BZh91AY&SY"u8], "compressed with bzip2; unpack it, or use gzip"),
        ([0x28, 0xB5, 0x2F, 0xFD], "compressed with zstd; unpack it, or use gzip"),
    ];

    private readonly Stream _stream;
    private readonly long _maxBytes;
    private readonly Encoding? _chosen;
    private readonly LegacyFallback _fallback = new();
    private GZipStream? _gzip;
    private StreamReader? _reader;

    // Without this switch, GZipStream takes a file that is cut short for a complete one.
    static DecodedText() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public DecodedText(Stream stream, long maxBytes, string? encodingName)
    {
        _stream = stream;
        _maxBytes = maxBytes;
        if (encodingName is null)
        {
            return;
        }

        _chosen = Encodings.Find(encodingName);
        if (_chosen is null)
        {
            throw new InputException(
                $"unknown encoding {Phrase.Quote(encodingName)}; use a name such as utf-8, windows-1250 or shift_jis"
            );
        }
    }

    /// <summary>Known once the text has been read.</summary>
    public string? Notice =>
        _fallback.WasUsed
            ? "the file is not UTF-8 and was read as Windows-1252; if names look wrong, set --encoding"
            : null;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        try
        {
            _reader ??= Open();
            var count = _reader.Read(buffer);
            if (buffer[..count].Contains('\0'))
            {
                throw new UnreadableException("the file holds binary data, not text");
            }

            return count;
        }
        catch (InvalidDataException)
        {
            throw new UnreadableException("the gzip data is truncated or damaged");
        }
        catch (DecoderFallbackException)
        {
            throw new UnreadableException(
                $"the file is truncated or is not valid {_reader?.CurrentEncoding.WebName} text"
            );
        }
        catch (IOException failure)
        {
            throw new UnreadableException($"cannot read the file: {failure.Message}");
        }
    }

    protected override void Dispose(bool disposing)
    {
        _reader?.Dispose();
        _gzip?.Dispose();
        base.Dispose(disposing);
    }

    private StreamReader Open()
    {
        CheckSize(_stream.CanSeek ? _stream.Length : 0);
        var bytes = new PeekedStream(_stream, CheckSize);
        var isGzip = bytes.Head is [0x1F, 0x8B, ..];
        if (isGzip)
        {
            var packed = bytes;
            _gzip = new GZipStream(packed, CompressionMode.Decompress);
            bytes = new PeekedStream(_gzip, size => CheckExpansion(size, packed.Position));
        }

        foreach (var (start, kind) in Archives)
        {
            if (bytes.Head.StartsWith(start))
            {
                throw new UnreadableException($"the file is {kind}");
            }
        }

        var encoding = Encodings.Detect(bytes.Head, _chosen, _fallback);
        return new StreamReader(bytes, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 14);
    }

    private void CheckSize(long size)
    {
        if (size > _maxBytes)
        {
            throw new UnreadableException($"the file is larger than the limit of {Phrase.Count(_maxBytes, "byte")}");
        }
    }

    private void CheckExpansion(long size, long packedSize)
    {
        CheckSize(size);
        if (size > FileLimits.FreeExpansionBytes + (packedSize * FileLimits.MaxExpansion))
        {
            throw new UnreadableException(
                $"the gzip data expands past the limit of {FileLimits.MaxExpansion} times its size; "
                    + "if it is real, unpack it first"
            );
        }
    }
}
