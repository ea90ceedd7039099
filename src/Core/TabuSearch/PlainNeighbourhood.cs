using CstGrid.Core.Graphs;

namespace CstGrid.Core.TabuSearch;

/// <summary>
/// Evaluates every neighbour from scratch, as the paper does: the tests' oracle and the benchmark's baseline.
/// </summary>
internal readonly struct PlainNeighbourhood(Graph graph, IPlainObjective objective, Rng rng) : INeighbourhood
{
    private readonly int[] _tree = new int[graph.Rank];
    private readonly bool[] _inTree = new bool[graph.EdgeCount];
    private readonly RootedForest _forest = new(graph.VertexCount);

    public long Objective => objective.Of(_tree, _inTree);

    public ReadOnlySpan<int> Tree => _tree;

    public void Load(ReadOnlySpan<int> tree)
    {
        tree.CopyTo(_tree);
        Array.Clear(_inTree);
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            _forest.MakeRoot(vertex);
        }

        foreach (var edge in tree)
        {
            _inTree[edge] = true;
            _forest.Link(graph.From[edge], graph.To[edge], edge);
        }
    }

    public void Apply(Move move)
    {
        _tree[Array.IndexOf(_tree, move.Removed)] = move.Added;
        Load(_tree);
    }

    public bool TryFindBestMove(TabuLists tabu, out Move move)
    {
        var best = new BestMoves(rng);
        foreach (var allowed in AllowedMoves(tabu))
        {
            best.Offer(allowed);
        }

        return best.TryGet(out move);
    }

    public List<Move> AllowedMoves(TabuLists tabu)
    {
        List<Move> moves = [];
        var before = Objective;
        for (var added = 0; added < graph.EdgeCount; added++)
        {
            if (_inTree[added] || !tabu.Allows(added))
            {
                continue;
            }

            foreach (var removed in _forest.Path(graph.From[added], graph.To[added]))
            {
                if (tabu.Allows(removed))
                {
                    var after = ObjectiveAfter(removed, added);
                    moves.Add(new Move(removed, added, after - before));
                }
            }
        }

        return moves;
    }

    private long ObjectiveAfter(int removed, int added)
    {
        var slot = Array.IndexOf(_tree, removed);
        Put(slot, added);
        var after = Objective;
        Put(slot, removed);
        return after;
    }

    private void Put(int slot, int edge)
    {
        _inTree[_tree[slot]] = false;
        _inTree[edge] = true;
        _tree[slot] = edge;
    }
}
