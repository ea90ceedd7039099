using System.Buffers;

namespace CstGrid.Core.TabuSearch;

/// <summary>One run's working arrays, which go back to the pool when it ends.</summary>
/// <remarks>Short runs would otherwise need a garbage collection every hundred runs, which stops all workers.</remarks>
internal sealed class RentedArrays : IDisposable
{
    private readonly List<Action> _returns = new(8);

    /// <summary>An array that starts with so many zeros. It may go on beyond them, with anything.</summary>
    public T[] Rent<T>(int length)
        where T : unmanaged
    {
        var array = ArrayPool<T>.Shared.Rent(length);
        array.AsSpan(0, length).Clear();
        _returns.Add(() => ArrayPool<T>.Shared.Return(array));
        return array;
    }

    public void Dispose()
    {
        _returns.ForEach(giveBack => giveBack());
        _returns.Clear();
    }
}
