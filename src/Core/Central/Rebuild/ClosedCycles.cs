namespace CstGrid.Core.Central.Rebuild;

/// <summary>
/// The forest paths of the cycles that one move closes. Where they all end at one vertex, the edges that they share
/// at that end are the trunk, and the vertex where they part is the fork.
/// </summary>
internal sealed class ClosedCycles(int vertices)
{
    /// <summary><see cref="MergeChooser"/> gives each a bit.</summary>
    public const int MaxCount = 64;

    // Path i lies in _edges from _starts[i] up to _starts[i + 1].
    private readonly int[] _starts = new int[MaxCount + 1];
    private int[] _edges = new int[2 * vertices];
    private int _trunkLength;

    public int Count { get; private set; }

    public ReadOnlySpan<int> this[int index] => _edges.AsSpan(_starts[index], _starts[index + 1] - _starts[index]);

    public void Clear()
    {
        Count = 0;
        _trunkLength = 0;
    }

    /// <summary>Where to write the next path.</summary>
    public Span<int> RoomForNext()
    {
        if (_starts[Count] + vertices > _edges.Length)
        {
            Array.Resize(ref _edges, 2 * _edges.Length);
        }

        return _edges.AsSpan(_starts[Count]);
    }

    /// <summary>Keeps the path written to <see cref="RoomForNext"/>, unless there are too many.</summary>
    public bool TryAdd(int length)
    {
        if (Count == MaxCount)
        {
            return false;
        }

        _starts[Count + 1] = _starts[Count] + length;
        Count++;
        return true;
    }

    /// <summary>Takes as the fork the place where the last path leaves the first.</summary>
    /// <returns>Whether all the other paths leave it there too.</returns>
    public bool TryShareFork()
    {
        if (Count < 2)
        {
            return true;
        }

        var first = this[0];
        var last = this[Count - 1];
        var shared = 0;
        while (shared < first.Length && shared < last.Length && first[^(shared + 1)] == last[^(shared + 1)])
        {
            shared++;
        }

        var isSameFork = Count == 2 || shared == _trunkLength;
        _trunkLength = shared;
        return isSameFork;
    }

    /// <summary>A path's edges on either side of the shared fork.</summary>
    public ReadOnlySpan<int> AtFork(int index)
    {
        var path = this[index];
        var fork = path.Length - _trunkLength;
        var start = Math.Max(0, fork - 1);
        var end = Math.Min(path.Length, fork + 1);
        return path[start..end];
    }
}
