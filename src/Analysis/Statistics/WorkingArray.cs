using System.Runtime.InteropServices;

namespace CstGrid.Analysis.Statistics;

/// <summary>
/// An array of zeros whose memory is given back on disposal. The garbage collector would let several arrays with an
/// entry for each run pile up.
/// </summary>
internal sealed unsafe class WorkingArray<T>(long length) : IDisposable
    where T : unmanaged
{
    private T* _start = (T*)NativeMemory.AllocZeroed((nuint)length, (nuint)sizeof(T));
    private long _length = length;

    public ref T this[long index] => ref Slice(index, 1)[0];

    public Span<T> Slice(long start, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start + count, _length);
        return new Span<T>(_start + start, count);
    }

    public void Dispose()
    {
        NativeMemory.Free(_start);
        _start = null;
        _length = 0;
    }
}
