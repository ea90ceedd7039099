using System.Collections.Immutable;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>A graph's vertices sorted into numbered parts.</summary>
internal sealed class Partition(Graph graph)
{
    private readonly ImmutableArray<int> _from = graph.From;
    private readonly ImmutableArray<int> _to = graph.To;

    // The members of a part form a ring.
    private readonly (int Previous, int Next)[] _ring = new (int, int)[graph.VertexCount];
    private readonly int[] _anyMember = new int[graph.VertexCount + 1];
    private readonly int[] _unused = new int[graph.VertexCount + 1];
    private int _unusedCount;

    public int[] PartOf { get; } = new int[graph.VertexCount];

    public int[] Size { get; } = new int[graph.VertexCount + 1];

    /// <summary>The number that <see cref="Open"/> will give next.</summary>
    public int NextPart => _unused[_unusedCount - 1];

    public int Open() => _unused[--_unusedCount];

    public int AnyMember(int part) => _anyMember[part];

    public bool Separates(int edge) => PartOf[_from[edge]] != PartOf[_to[edge]];

    /// <summary>The parts at an edge's ends, in the same order for every edge between the two.</summary>
    public (int Smaller, int Larger) PartsBySize(int edge) => BySize(PartOf[_from[edge]], PartOf[_to[edge]]);

    public (int Smaller, int Larger) BySize(int first, int second) =>
        ((long)Size[first] << 32) + first < ((long)Size[second] << 32) + second ? (first, second) : (second, first);

    public void MarkCutEdges(bool[] isCut)
    {
        for (var edge = 0; edge < isCut.Length; edge++)
        {
            isCut[edge] = Separates(edge);
        }
    }

    /// <summary>Leaves every vertex in part -1, until it is added to another.</summary>
    public void Clear()
    {
        Array.Clear(Size);
        Array.Fill(PartOf, -1);
        for (_unusedCount = 0; _unusedCount < _unused.Length; _unusedCount++)
        {
            _unused[_unusedCount] = PartOf.Length - _unusedCount;
        }
    }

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
