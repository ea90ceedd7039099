using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>Judges the <see cref="CutMoves"/> that keep Δ by the weight of the edges that they cut and uncut.</summary>
internal sealed class CutWeights(Graph graph, double[] weights, Rng rng)
{
    private const int WorkPerVertex = 6;

    private readonly Adjacency _adjacency = graph.Adjacency;

    /// <summary>Half the moves that add this much weight are allowed.</summary>
    public double Temperature { get; set; }

    public long Work { get; private set; }

    /// <param name="group">Split off from <paramref name="origin"/> on trial: it has only the next part's number.</param>
    /// <param name="merge">An edge between the two parts that the move merges.</param>
    public bool Allows(ReadOnlySpan<int> group, int origin, int merge, Partition partition)
    {
        var (smaller, larger) = partition.PartsBySize(merge);
        var cut = WeightBetween(group, origin, partition);
        var uncut =
            smaller == partition.NextPart
                ? WeightBetween(group, larger, partition)
                : WeightBetween(smaller, larger, partition);
        return cut - uncut <= Temperature * rng.NextHalvings();
    }

    private double WeightBetween(int part, int otherPart, Partition partition)
    {
        var weight = 0.0;
        var vertex = partition.AnyMember(part);
        for (var member = 0; member < partition.Size[part]; member++)
        {
            // The group is still listed among the members of its origin.
            if (partition.PartOf[vertex] == part)
            {
                weight += WeightBetween([vertex], otherPart, partition);
            }

            vertex = partition.NextMember(vertex);
        }

        return weight;
    }

    private double WeightBetween(ReadOnlySpan<int> vertices, int part, Partition partition)
    {
        var weight = 0.0;
        foreach (var vertex in vertices)
        {
            for (var position = _adjacency.Offsets[vertex]; position < _adjacency.Offsets[vertex + 1]; position++)
            {
                if (partition.PartOf[_adjacency.Neighbours[position]] == part)
                {
                    weight += weights[_adjacency.Edges[position]];
                }
            }

            Work += WorkPerVertex + _adjacency.Degree(vertex);
        }

        return weight;
    }
}
