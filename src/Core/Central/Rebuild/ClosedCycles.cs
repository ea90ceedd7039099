namespace CstGrid.Core.Central.Rebuild;

/// <summary>The forest paths of the cycles that one move closes.</summary>
internal sealed class ClosedCycles(int vertices)
{
    /// <summary><see cref="MergeChooser"/> gives each a bit.</summary>
    public const int MaxCount = 64;

    private readonly int[] _ends = new int[MaxCount + 1];
    private int[] _edges = new int[2 * vertices];
    private int _trunk;

    public int Count { get; private set; }

    /// <summary>Where to write the next path.</summary>
    public Span<int> Next
    {
        get
        {
            if (_ends[Count] + vertices > _edges.Length)
            {
                Array.Resize(ref _edges, 2 * _edges.Length);
            }

            return _edges.AsSpan(_ends[Count]);
        }
    }

    public ReadOnlySpan<int> this[int index] => _edges.AsSpan(_ends[index], _ends[index + 1] - _ends[index]);

    public void Clear() => (Count, _trunk) = (0, 0);

    /// <summary>Keeps the path written to <see cref="Next"/>, if there is room.</summary>
    public bool TryAdd(int length)
    {
        if (Count == MaxCount)
        {
            return false;
        }

        _ends[Count + 1] = _ends[Count] + length;
        Count++;
        return true;
    }

    /// <summary>For paths that end at one vertex: whether the last leaves the first where all the others do.</summary>
    public bool LastSharesFork()
    {
        if (Count < 2)
        {
            return true;
        }

        ReadOnlySpan<int> first = this[0],
            last = this[Count - 1];
        var trunk = 0;
        while (trunk < first.Length && trunk < last.Length && first[^(trunk + 1)] == last[^(trunk + 1)])
        {
            trunk++;
        }

        (var earlier, _trunk) = (_trunk, trunk);
        return Count == 2 || trunk == earlier;
    }

    /// <summary>A path's edges on either side of the shared fork.</summary>
    public ReadOnlySpan<int> AtFork(int index)
    {
        var path = this[index];
        var fork = path.Length - _trunk;
        return path[Math.Max(0, fork - 1)..Math.Min(path.Length, fork + 1)];
    }
}
