using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>A graph's vertices sorted into numbered parts.</summary>
internal sealed class Partition(Graph graph)
{
    /// <summary>The part of a vertex between <see cref="Clear"/> and <see cref="Add"/>.</summary>
    public const int NoPart = -1;

    private readonly ImmutableArray<int> _from = graph.From;
    private readonly ImmutableArray<int> _to = graph.To;

    // The members of a part form a ring.
    private readonly (int Previous, int Next)[] _ring = new (int, int)[graph.VertexCount];
    private readonly int[] _anyMember = new int[graph.VertexCount + 1];

    // A stack of the numbers that no part has.
    private readonly int[] _unused = new int[graph.VertexCount + 1];
    private int _unusedCount;

    public int[] PartOf { get; } = new int[graph.VertexCount];

    public int[] Size { get; } = new int[graph.VertexCount + 1];

    public int PartCount => _unused.Length - _unusedCount;

    /// <summary>The number that <see cref="OpenPart"/> will give next.</summary>
    public int NextPart => _unused[_unusedCount - 1];

    public int OpenPart()
    {
        _unusedCount--;
        return _unused[_unusedCount];
    }

    public int AnyMember(int part) => _anyMember[part];

    public int NextMember(int vertex) => _ring[vertex].Next;

    public bool Separates(int edge) => PartOf[_from[edge]] != PartOf[_to[edge]];

    /// <summary>The parts at an edge's ends, in the same order for every edge between the two.</summary>
    public (int Smaller, int Larger) PartsBySize(int edge) => BySize(PartOf[_from[edge]], PartOf[_to[edge]]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Smaller, int Larger) BySize(int first, int second) =>
        SizeThenNumber(first) < SizeThenNumber(second) ? (first, second) : (second, first);

    public void MarkCutEdges(bool[] isCut)
    {
        for (var edge = 0; edge < isCut.Length; edge++)
        {
            isCut[edge] = Separates(edge);
        }
    }

    public void Clear()
    {
        Array.Clear(Size);
        Array.Fill(PartOf, NoPart);
        _unusedCount = _unused.Length;
        for (var index = 0; index < _unused.Length; index++)
        {
            _unused[index] = PartOf.Length - index;
        }
    }

    public void Add(int vertex, int part)
    {
        PartOf[vertex] = part;
        Size[part]++;
        if (Size[part] == 1)
        {
            _anyMember[part] = vertex;
            _ring[vertex] = (vertex, vertex);
            return;
        }

        var previous = _anyMember[part];
        var next = _ring[previous].Next;
        _ring[vertex] = (previous, next);
        _ring[previous].Next = vertex;
        _ring[next].Previous = vertex;
    }

    public void Move(int vertex, int from, int to)
    {
        var (previous, next) = _ring[vertex];
        _ring[previous].Next = next;
        _ring[next].Previous = previous;
        _anyMember[from] = next;
        Size[from]--;
        if (Size[from] == 0)
        {
            _unused[_unusedCount] = from;
            _unusedCount++;
        }

        Add(vertex, to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long SizeThenNumber(int part) => ((long)Size[part] << 32) + part;
}
