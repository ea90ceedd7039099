using System.Text;

namespace CstGrid.Outside.Keeping;

/// <summary>The last bytes of standard error.</summary>
internal sealed class ErrorTail
{
    private const int KeptBytes = 2000;

    private readonly byte[] _bytes = new byte[KeptBytes];
    private long _total;

    public void Add(ReadOnlySpan<byte> bytes)
    {
        var newest = bytes[Math.Max(0, bytes.Length - KeptBytes)..];
        _bytes.AsSpan(newest.Length).CopyTo(_bytes);
        newest.CopyTo(_bytes.AsSpan(KeptBytes - newest.Length));
        _total += bytes.Length;
    }

    public override string ToString()
    {
        var kept = (int)Math.Min(_total, KeptBytes);
        var text = Encoding.UTF8.GetString(_bytes.AsSpan(KeptBytes - kept));
        return _total > KeptBytes ? "..." + text : text;
    }
}
