namespace CstGrid.Formats.Text;

/// <summary>
/// A forward-only stream whose first bytes can be seen before they are read, and whose size is watched.
/// </summary>
/// <param name="checkSize">Is told the number of bytes so far, and throws when they are too many.</param>
internal sealed class PeekedStream(Stream inner, Action<long> checkSize) : Stream
{
    private const int HeadLength = 1024;
    private byte[]? _head;
    private long _position;

    public ReadOnlySpan<byte> Head => _head ??= ReadHead();

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        int count;
        if (_position < Head.Length)
        {
            count = Math.Min(buffer.Length, Head.Length - (int)_position);
            Head.Slice((int)_position, count).CopyTo(buffer);
        }
        else
        {
            // A short head was the whole stream, and a terminal would wait for a second end of input.
            count = Head.Length < HeadLength ? 0 : inner.Read(buffer);
        }

        _position += count;
        checkSize(_position);
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private byte[] ReadHead()
    {
        var head = new byte[HeadLength];
        var length = inner.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false);
        return head[..length];
    }
}
