namespace CstGrid.Storage.Codecs;

/// <summary>Writes a <see cref="Blob"/> of nothing but 7-bit encoded integers into the caller's buffer.</summary>
internal ref struct NumberBlob
{
    private const int MostBytesPerNumber = 10;

    private readonly Span<byte> _bytes;
    private int _length = 1;

    public NumberBlob(Span<byte> buffer)
    {
        _bytes = buffer;
        _bytes[0] = Blob.Format;
    }

    public static int CapacityFor(int numbers) => 1 + (MostBytesPerNumber * numbers);

    public void Write(long number)
    {
        var rest = (ulong)number;
        for (; rest >= 0x80; rest >>= 7)
        {
            _bytes[_length++] = (byte)(rest | 0x80);
        }

        _bytes[_length++] = (byte)rest;
    }

    public readonly byte[] ToArray() => _bytes[.._length].ToArray();
}
