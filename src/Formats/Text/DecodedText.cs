using System.Text;
using CstGrid.Core;

namespace CstGrid.Formats.Text;

/// <summary>The text in a stream of bytes. Reading throws <see cref="UnreadableException"/>.</summary>
internal sealed class DecodedText : TextReader
{
    private readonly LegacyFallback _fallback = new();
    private readonly StreamReader _reader;

    public DecodedText(PeekedStream bytes, string? encodingName)
    {
        var chosen = encodingName is null ? null : Find(encodingName);
        var encoding = Encodings.Detect(bytes.Head, chosen, _fallback);
        _reader = new StreamReader(bytes, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 14);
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
            var count = _reader.Read(buffer);
            if (buffer[..count].Contains('\0'))
            {
                throw new UnreadableException("the file holds binary data, not text");
            }

            return count;
        }
        catch (DecoderFallbackException)
        {
            throw new UnreadableException(
                $"the file is truncated or is not valid {_reader.CurrentEncoding.WebName} text"
            );
        }
    }

    protected override void Dispose(bool disposing)
    {
        _reader.Dispose();
        base.Dispose(disposing);
    }

    private static Encoding Find(string name) =>
        Encodings.Find(name)
        ?? throw new InputException(
            $"unknown encoding {Phrase.Quote(name)}; use a name such as utf-8, windows-1250 or shift_jis"
        );
}
