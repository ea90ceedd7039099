namespace CstGrid.Formats.Text;

/// <summary>A stream whose first bytes can be seen before they are read, and whose size is watched.</summary>
/// <param name="checkSize">Is told the number of bytes so far, and throws when they are too many.</param>
internal sealed class PeekedStream(Stream inner, Action<long> checkSize) : ForwardStream
{
    private const int HeadLength = 1024;
    private byte[]? _head;

    public ReadOnlySpan<byte> Head => _head ??= ReadHead();

    protected override int Take(Span<byte> buffer)
    {
        int count;
        if (Position < Head.Length)
        {
            count = Math.Min(buffer.Length, Head.Length - (int)Position);
            Head.Slice((int)Position, count).CopyTo(buffer);
        }
        else
        {
            // A short head was the whole stream, and a terminal would wait for a second end of input.
            count = Head.Length < HeadLength ? 0 : ReadInner(buffer, atLeast: 1);
        }

        checkSize(Position + count);
        return count;
    }

    private byte[] ReadHead()
    {
        var head = new byte[HeadLength];
        var length = ReadInner(head, HeadLength);
        return head[..length];
    }

    private int ReadInner(Span<byte> buffer, int atLeast)
    {
        try
        {
            return inner.ReadAtLeast(buffer, atLeast, throwOnEndOfStream: false);
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException)
        {
            throw new UnreadableException($"cannot read the file: {failure.Message}");
        }
    }
}
