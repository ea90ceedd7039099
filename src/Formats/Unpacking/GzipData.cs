using System.IO.Compression;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Unpacking;

/// <summary>Unpacks gzip, and refuses data that is cut short.</summary>
/// <remarks>
/// GZipStream takes a cut file for a whole one, unless a switch was set before its first use in the process. So one
/// stray byte is put after the data. A whole stream ends without using it, and a cut one unpacks it or asks for more.
/// </remarks>
internal sealed class GzipData : ForwardStream
{
    private const string What = "gzip data";

    private readonly WithStrayByte _packed;
    private readonly GZipStream _gzip;

    public GzipData(Stream packed)
    {
        _packed = new WithStrayByte(packed);
        _gzip = new GZipStream(_packed, CompressionMode.Decompress);
    }

    /// <summary>Once all is read, whether the file went on with something that is not gzip.</summary>
    public bool LeftBytesUnread => !_packed.IsPastEnd;

    public static bool Starts(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, ..];

    protected override int Take(Span<byte> buffer)
    {
        try
        {
            var count = _gzip.Read(buffer);
            return count > 0 && _packed.IsPastEnd ? throw Damage.To(What) : count;
        }
        catch (InvalidDataException)
        {
            throw Damage.To(What);
        }
    }

    protected override void Dispose(bool disposing)
    {
        _gzip.Dispose();
        base.Dispose(disposing);
    }

    private sealed class WithStrayByte(Stream inner) : ForwardStream
    {
        // A gzip stream neither starts with it nor, below 4 GB, ends with it.
        private const byte Stray = 0xFF;

        public bool IsPastEnd { get; private set; }

        protected override int Take(Span<byte> buffer)
        {
            if (IsPastEnd)
            {
                throw Damage.To(What);
            }

            var count = inner.Read(buffer);
            if (count > 0)
            {
                return count;
            }

            IsPastEnd = true;
            buffer[0] = Stray;
            return 1;
        }
    }
}
