namespace CstGrid.Exact.Central.StateTables;

/// <summary>Where each state of a table came from. It outlives the table, so that the last state leads back to its edges.</summary>
internal abstract record Ancestry
{
    /// <summary>The edges that <paramref name="state"/> puts on the tree side. They may close cycles.</summary>
    public int[] TreeEdges(int state)
    {
        List<int> edges = [];
        Stack<(Ancestry Table, int State)> pending = new([(this, state)]);
        while (pending.TryPop(out var next))
        {
            if (next.Table is OfPair pair)
            {
                pending.Push((pair.Left, pair.Sources[next.State].Left));
                pending.Push((pair.Right, pair.Sources[next.State].Right));
            }
            else if (next is (OfEdge leaf, 0))
            {
                edges.Add(leaf.Edge);
            }
        }

        return [.. edges];
    }

    public sealed record OfNothing : Ancestry;

    /// <summary>State 0 has the edge in the forest, and state 1 in the cotree.</summary>
    public sealed record OfEdge(int Edge) : Ancestry;

    public sealed record OfPair(Ancestry Left, Ancestry Right, (int Left, int Right)[] Sources) : Ancestry;
}
