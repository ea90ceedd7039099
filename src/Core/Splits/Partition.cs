namespace CstGrid.Core.Splits;

/// <summary>Vertices sorted into numbered parts, whose members can be listed.</summary>
internal sealed class Partition(int vertices)
{
    // Each part is a ring.
    private readonly (int Previous, int Next)[] _ring = new (int, int)[vertices];
    private readonly int[] _anyMember = new int[vertices + 1];
    private readonly int[] _unused = new int[vertices + 1];
    private int _unusedCount;

    public int[] PartOf { get; } = new int[vertices];

    public int[] Size { get; } = new int[vertices + 1];

    public int Count => _unused.Length - _unusedCount;

    /// <summary>The number that <see cref="Open"/> will give next.</summary>
    public int NextPart => _unused[_unusedCount - 1];

    /// <summary>Leaves every vertex in no part, until it is added to one.</summary>
    public void Clear()
    {
        Array.Clear(Size);
        Array.Fill(PartOf, -1);
        for (_unusedCount = 0; _unusedCount < _unused.Length; _unusedCount++)
        {
            _unused[_unusedCount] = vertices - _unusedCount;
        }
    }

    public int Open() => _unused[--_unusedCount];

    public int AnyMember(int part) => _anyMember[part];

    public void Add(int vertex, int part)
    {
        PartOf[vertex] = part;
        if (Size[part]++ == 0)
        {
            _ring[_anyMember[part] = vertex] = (vertex, vertex);
            return;
        }

        var previous = _anyMember[part];
        var next = _ring[previous].Next;
        _ring[vertex] = (previous, next);
        _ring[previous].Next = _ring[next].Previous = vertex;
    }

    public void Move(int vertex, int from, int to)
    {
        var (previous, next) = _ring[vertex];
        (_ring[previous].Next, _ring[next].Previous, _anyMember[from]) = (next, previous, next);
        if (--Size[from] == 0)
        {
            _unused[_unusedCount++] = from;
        }

        Add(vertex, to);
    }
}
