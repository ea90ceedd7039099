using System.Runtime.CompilerServices;

namespace CstGrid.Core.Regret.Annealing;

/// <summary>
/// A window in a tree's worst scenario, searched from both ends of an edge for its bottleneck: the least cost at
/// which its ends are joined. No adversary is kept, so a change of scenario costs nothing.
/// </summary>
/// <remarks>
/// Each vertex lists its edges twice, at their lower and their upper costs, cheapest first. Raising an edge turns its
/// lower arcs into loops, which a search passes over like any arc to a vertex that it has reached.
/// </remarks>
internal sealed class ScenarioGraph
{
    // Ends each vertex's arcs.
    private const int NoLevel = int.MaxValue;

    private const int WorkPerVertex = 5;

    // A level is a cost's rank among the distinct costs, which halves the size of an arc.
    private readonly long[] _costOfLevel;
    private readonly Arc[] _arcs;
    private readonly EdgeArcs[] _edges;
    private readonly Vertex[] _vertices;
    private readonly Side _first;
    private readonly Side _second;
    private int _mark;

    /// <summary>Starts with every open edge at its lower cost.</summary>
    public ScenarioGraph(RegretWindow window)
    {
        var graph = window.ScenarioSide;
        _arcs = new Arc[(2 * window.CheapestFirst.Length) + graph.VertexCount];
        _edges = new EdgeArcs[window.EdgeCount];
        _vertices = new Vertex[graph.VertexCount];
        _first = new Side(graph.VertexCount);
        _second = new Side(graph.VertexCount);

        var nextArc = LayOutArcs(window);
        List<long> costOfLevel = [];
        foreach (var (edge, kind, cost) in window.CheapestFirst)
        {
            if (costOfLevel.Count == 0 || cost != costOfLevel[^1])
            {
                costOfLevel.Add(cost);
            }

            var level = costOfLevel.Count - 1;
            var from = graph.From[edge];
            var to = graph.To[edge];
            var arcOfFrom = Append(from, new Arc(level, to));
            var arcOfTo = Append(to, new Arc(level, from));
            if (kind == CostKind.Lower)
            {
                _edges[edge] = new EdgeArcs(from, to, arcOfFrom, arcOfTo);
            }
        }

        _costOfLevel = [.. costOfLevel];

        int Append(int vertex, Arc arc)
        {
            var position = nextArc[vertex];
            _arcs[position] = arc;
            nextArc[vertex]++;
            return position;
        }
    }

    public long Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raise(int edge)
    {
        var arcs = _edges[edge];
        _arcs[arcs.LowerArcOfFrom].Head = arcs.From;
        _arcs[arcs.LowerArcOfTo].Head = arcs.To;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Lower(int edge)
    {
        var arcs = _edges[edge];
        _arcs[arcs.LowerArcOfFrom].Head = arcs.To;
        _arcs[arcs.LowerArcOfTo].Head = arcs.From;
    }

    /// <summary>The bottleneck of a raised edge, or its lower cost if that is higher.</summary>
    /// <param name="enough">The search may end with any cost from this one up to the bottleneck.</param>
    public long Bottleneck(int edge, long enough)
    {
        if (_mark >= int.MaxValue - 2)
        {
            ClearMarks();
        }

        var arcs = _edges[edge];
        var level = _arcs[arcs.LowerArcOfFrom].Level;
        if (arcs.From == arcs.To)
        {
            Work += WorkPerVertex;
            return _costOfLevel[level];
        }

        var smaller = _first;
        var larger = _second;
        Start(smaller, arcs.From, mark: NextMark());
        Start(larger, arcs.To, mark: NextMark());
        while (!GrowsInto(smaller, larger, level))
        {
            if (smaller.Scanned < smaller.Count)
            {
                (smaller, larger) = (larger, smaller);
                continue;
            }

            // Nothing leaves this side at the present level.
            level = smaller.NextLevel;
            if (_costOfLevel[level] >= enough)
            {
                break;
            }

            smaller.Reopen(level);
            larger.Reopen(level);
        }

        return _costOfLevel[level];
    }

    /// <summary>Gives each vertex room for its arcs, and ends it with one that no search takes.</summary>
    /// <returns>Where each vertex's arcs start.</returns>
    private int[] LayOutArcs(RegretWindow window)
    {
        var arcCounts = new int[_vertices.Length];
        foreach (var cost in window.CheapestFirst)
        {
            arcCounts[window.ScenarioSide.From[cost.Edge]]++;
            arcCounts[window.ScenarioSide.To[cost.Edge]]++;
        }

        var position = 0;
        for (var vertex = 0; vertex < _vertices.Length; vertex++)
        {
            _vertices[vertex].FirstArc = position;
            position += arcCounts[vertex];
            _arcs[position] = new Arc(NoLevel, vertex);
            position++;
        }

        return Array.ConvertAll(_vertices, vertex => vertex.FirstArc);
    }

    private int NextMark()
    {
        _mark++;
        return _mark;
    }

    private void ClearMarks()
    {
        foreach (ref var vertex in _vertices.AsSpan())
        {
            vertex.Mark = 0;
        }

        _mark = 0;
    }

    private void Start(Side side, int vertex, int mark)
    {
        _vertices[vertex].Mark = mark;
        side.Mark = mark;
        side.Cursors[0] = _vertices[vertex].FirstArc;
        side.Count = 1;
        side.Scanned = 0;
        side.NextLevel = NoLevel;
    }

    /// <summary>Grows a side by arcs up to the level, until it meets the other, outgrows it or is closed.</summary>
    private bool GrowsInto(Side side, Side other, int level)
    {
        var arcs = _arcs;
        var vertices = _vertices;
        var cursors = side.Cursors;
        var mark = side.Mark;
        var otherMark = other.Mark;
        var count = side.Count;
        var scanned = side.Scanned;
        var nextLevel = side.NextLevel;
        var mostCount = other.Count + (other.Count >> 2) + 2;
        var work = 0;
        while (scanned < count && count <= mostCount)
        {
            var position = cursors[scanned];
            var arc = arcs[position];
            while (arc.Level <= level)
            {
                ref var head = ref vertices[arc.Head];
                if (head.Mark == otherMark)
                {
                    Work += work + WorkPerVertex;
                    return true;
                }

                // Written either way and counted only if new, since a branch here would mostly guess wrong.
                cursors[count] = head.FirstArc;
                count += head.Mark == mark ? 0 : 1;
                head.Mark = mark;
                position++;
                arc = arcs[position];
                work++;
            }

            cursors[scanned] = position;
            nextLevel = Math.Min(nextLevel, arc.Level);
            scanned++;
            work += WorkPerVertex;
        }

        side.Count = count;
        side.Scanned = scanned;
        side.NextLevel = nextLevel;
        Work += work;
        return false;
    }

    private record struct Arc(int Level, int Head);

    private record struct Vertex(int FirstArc, int Mark);

    private readonly record struct EdgeArcs(int From, int To, int LowerArcOfFrom, int LowerArcOfTo);

    /// <summary>The vertices that one end has reached, each as the position of its first unused arc.</summary>
    private sealed class Side(int vertexCount)
    {
        public int[] Cursors { get; } = new int[vertexCount + 1];

        public int Mark { get; set; }

        public int Count { get; set; }

        public int Scanned { get; set; }

        /// <summary>The least level at the cursors of the scanned vertices.</summary>
        public int NextLevel { get; set; }

        public void Reopen(int level)
        {
            if (NextLevel <= level)
            {
                Scanned = 0;
                NextLevel = NoLevel;
            }
        }
    }
}
