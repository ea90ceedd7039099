using CstGrid.Formats.Text;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace CstGrid.Formats.Unpacking;

/// <summary>
/// Unpacks bzip2 or xz. A file may be several streams end to end, as pbzip2 and cat make it, and the library would
/// stop in silence after the first.
/// </summary>
internal sealed class JoinedStreams(Stream packed, string what, Func<Stream, Stream> open) : ForwardStream
{
    private readonly LookAhead _packed = new(packed);
    private Stream? _current;

    public static bool StartsBzip2(ReadOnlySpan<byte> head)
    {
        // A text may start with "BZh", but does not go on with the mark of a block or of the end.
        var hasName = head.StartsWith("BZh"u8) && head.Length > 4;
        return hasName && (head[4..].StartsWith("1AY&SY"u8) || head[4..] is [0x17, 0x72, 0x45, 0x38, ..]);
    }

    public static bool StartsXz(ReadOnlySpan<byte> head) => head is [0xFD, .. var rest] && rest.StartsWith("7zXZ"u8);

    public static JoinedStreams Bzip2(Stream packed) =>
        new(packed, "bzip2 data", part =>
            BZip2Stream.Create(part, CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true)
        );

    public static JoinedStreams Xz(Stream packed) => new(packed, "xz data", part => new XZStream(part));

    protected override int Take(Span<byte> buffer)
    {
        try
        {
            while (_current is not null || _packed.SkipPadding())
            {
                _current ??= open(_packed);
                var count = _current.Read(buffer);
                if (count > 0)
                {
                    return count;
                }

                _current.Dispose();
                _current = null;
            }

            return 0;
        }
        catch (Exception failure) when (Damage.IsShownBy(failure))
        {
            throw Damage.To(what);
        }
    }

    protected override void Dispose(bool disposing)
    {
        _current?.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>A buffer, since the decoders read a byte at a time.</summary>
    private sealed class LookAhead(Stream inner) : ForwardStream
    {
        private readonly byte[] _buffer = new byte[1 << 14];
        private int _start;
        private int _end;

        /// <summary>Passes over the zeros that may follow a stream.</summary>
        /// <returns>False at the end of the file.</returns>
        public bool SkipPadding()
        {
            while (TryFill() && _buffer[_start] == 0)
            {
                _start++;
            }

            return _start < _end;
        }

        protected override int Take(Span<byte> buffer)
        {
            var count = TryFill() ? Math.Min(buffer.Length, _end - _start) : 0;
            _buffer.AsSpan(_start, count).CopyTo(buffer);
            _start += count;
            return count;
        }

        private bool TryFill()
        {
            if (_start == _end)
            {
                _end = inner.Read(_buffer);
                _start = 0;
            }

            return _start < _end;
        }
    }
}
