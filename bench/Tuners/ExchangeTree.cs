using CstGrid.Core.Graphs;

namespace CstGrid.Bench.Tuners;

/// <summary>A spanning forest, which the <see cref="Annealer"/> changes edge by edge.</summary>
internal sealed class ExchangeTree
{
    private readonly Graph _graph;
    private readonly List<int>[] _incident;
    private readonly bool[] _isInTree;
    private readonly int[] _outsideDegree;

    /// <param name="start">How the tree is grown: random, depth-first or breadth-first.</param>
    public ExchangeTree(Graph graph, string start, Random random)
    {
        _graph = graph;
        _isInTree = new bool[graph.EdgeCount];
        _incident = [.. Enumerable.Range(0, graph.VertexCount).Select(_ => new List<int>())];
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            _incident[graph.From[edge]].Add(edge);
            _incident[graph.To[edge]].Add(edge);
        }

        _outsideDegree = Array.ConvertAll(_incident, edges => edges.Count);
        var isReached = new bool[graph.VertexCount];
        var roots = Enumerable.Range(0, graph.VertexCount).Prepend(random.Next(graph.VertexCount));
        foreach (var root in roots.Where(root => !isReached[root]))
        {
            Grow(root, isReached, start, random);
        }
    }

    public int[] Edges() => [.. Enumerable.Range(0, _graph.EdgeCount).Where(edge => _isInTree[edge])];

    /// <summary>How many edges outside the tree meet the edge's ends.</summary>
    public int Traffic(int edge) => _outsideDegree[_graph.From[edge]] + _outsideDegree[_graph.To[edge]];

    public int RandomOutsideEdge(Random random)
    {
        while (true)
        {
            var edge = random.Next(_graph.EdgeCount);
            if (!_isInTree[edge])
            {
                return edge;
            }
        }
    }

    public void Exchange(int leaving, int entering)
    {
        Place(leaving, isInTree: false);
        Place(entering, isInTree: true);
    }

    public int Distance()
    {
        var parts = new UnionFind(_graph.VertexCount);
        var rank = 0;
        for (var edge = 0; edge < _graph.EdgeCount; edge++)
        {
            if (!_isInTree[edge] && parts.Union(_graph.From[edge], _graph.To[edge]))
            {
                rank++;
            }
        }

        return rank;
    }

    public int[] PathBetweenEnds(int edge)
    {
        List<int> path = [];
        Walk(_graph.From[edge], arrivedBy: -1);
        return [.. path];

        bool Walk(int vertex, int arrivedBy)
        {
            if (vertex == _graph.To[edge])
            {
                return true;
            }

            foreach (var next in _incident[vertex])
            {
                if (_isInTree[next] && next != arrivedBy && Walk(OtherEnd(next, vertex), next))
                {
                    path.Add(next);
                    return true;
                }
            }

            return false;
        }
    }

    private int OtherEnd(int edge, int vertex) => _graph.From[edge] + _graph.To[edge] - vertex;

    private void Place(int edge, bool isInTree)
    {
        _isInTree[edge] = isInTree;
        _outsideDegree[_graph.From[edge]] += isInTree ? -1 : 1;
        _outsideDegree[_graph.To[edge]] += isInTree ? -1 : 1;
    }

    private void Grow(int root, bool[] isReached, string start, Random random)
    {
        isReached[root] = true;
        List<int> frontier = [.. _incident[root]];
        while (frontier.Count > 0)
        {
            var place = start switch
            {
                "depth-first" => frontier.Count - 1,
                "breadth-first" => 0,
                _ => random.Next(frontier.Count),
            };
            var edge = frontier[place];
            frontier.RemoveAt(place);
            var vertex = isReached[_graph.From[edge]] ? _graph.To[edge] : _graph.From[edge];
            if (!isReached[vertex])
            {
                isReached[vertex] = true;
                Place(edge, isInTree: true);
                frontier.AddRange(_incident[vertex]);
            }
        }
    }
}
