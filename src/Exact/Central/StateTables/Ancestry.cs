namespace CstGrid.Exact.Central.StateTables;

/// <summary>
/// Where each state of a table came from. It outlives the table, so that the last state leads back to its edges.
/// </summary>
internal abstract record Ancestry
{
    /// <summary>The edges that <paramref name="state"/> puts on the tree side. They may close cycles.</summary>
    public int[] TreeEdges(int state)
    {
        List<int> edges = [];
        Stack<(Ancestry Table, int State)> pending = [];
        pending.Push((this, state));
        while (pending.TryPop(out var next))
        {
            if (next.Table is OfPair pair)
            {
                var source = pair.Sources[next.State];
                pending.Push((pair.Left, source.Left));
                pending.Push((pair.Right, source.Right));
            }
            else if (next.Table is OfEdge leaf && next.State == OfEdge.InForest)
            {
                edges.Add(leaf.Edge);
            }
        }

        return [.. edges];
    }

    public sealed record OfNothing : Ancestry;

    public sealed record OfEdge(int Edge) : Ancestry
    {
        /// <summary>The state that has the edge in the forest. The other has it in the cotree.</summary>
        public const int InForest = 0;
    }

    /// <param name="Sources">For each state, the state of each table that it was joined from.</param>
    public sealed record OfPair(Ancestry Left, Ancestry Right, (int Left, int Right)[] Sources) : Ancestry;
}
