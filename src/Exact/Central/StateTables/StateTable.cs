using CstGrid.Core.Central.Reductions;
using CstGrid.Exact.Proving;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>
/// The ways worth keeping to divide some of a kernel's edges between forest and cotree. The rest of the kernel sees
/// only which boundary vertices each side has joined. A state costs its forest's cycles, plus its cotree's rank, less
/// the rank still visible on the boundary.
/// </summary>
/// <remarks>
/// Invariants: a table has at least one state, and its states are in order of cost, which is never negative. No two
/// have the same pair of partitions, and none is dominated by an earlier one. Some state can be completed at no more
/// than the kernel's optimum, and at exactly that unless a vertex was detached on the way.
/// </remarks>
/// <param name="Tree">Partitions of the tree side's boundary.</param>
/// <param name="Cotree">Partitions of the cotree side's boundary, numbered as in <see cref="KernelVertices"/>.</param>
internal sealed record StateTable(PartitionSet Tree, PartitionSet Cotree, TableState[] States, Ancestry Ancestry)
{
    /// <summary>Two tables of this many boundary vertices still number them all in a byte.</summary>
    public const int MaxWidth = 120;

    // The numbers of the two partitions of an edge's ends.
    private const int Joined = 0;
    private const int Apart = 1;

    private static readonly StateTable NoEdges = OfNoEdges();

    public IEnumerable<int> Boundary => Tree.Vertices.Concat(Cotree.Vertices);

    /// <summary>The work of making this table from its sources, in nominal seconds.</summary>
    public double Work { get; init; }

    public int Width => Tree.Vertices.Length + Cotree.Vertices.Length;

    public static StateTable OfEdge(Kernel kernel, int edge)
    {
        var ends = kernel.Ends(edge);
        var tree = PartitionsOfEnds(ends[..2]);
        var cotree = PartitionsOfEnds(ends[2..]);
        var inForest = new TableState(Tree: Joined, Cotree: Apart, Cost: 0);
        var inCotree = new TableState(Tree: Apart, Cotree: Joined, Cost: 0);
        return new StateTable(tree, cotree, [inForest, inCotree], new Ancestry.OfEdge(edge));
    }

    /// <param name="isOpen">Whether a vertex has edges outside both tables.</param>
    public StateTable Join(StateTable other, Func<int, bool> isOpen, Spend spend) =>
        new TableJoin(this, other, keeps: isOpen, paysForRank: true, spend).Run();

    /// <summary>
    /// A smaller table in which nothing is joined to <paramref name="vertices"/>. No completion costs more than before,
    /// so its optimum is a lower bound.
    /// </summary>
    public StateTable Detach(int[] vertices, Spend spend) =>
        new TableJoin(this, NoEdges, keeps: vertex => !vertices.Contains(vertex), paysForRank: false, spend).Run();

    private static StateTable OfNoEdges()
    {
        var partitions = new PartitionSet([]);
        var empty = partitions.Add([]);
        var state = new TableState(Tree: empty, Cotree: empty, Cost: 0);
        return new StateTable(partitions, partitions, [state], new Ancestry.OfNothing());
    }

    private static PartitionSet PartitionsOfEnds(int[] ends)
    {
        ReadOnlySpan<byte> joined = [0, 0];
        ReadOnlySpan<byte> apart = [0, 1];
        var partitions = new PartitionSet(ends);
        partitions.Add(joined);
        partitions.Add(apart);
        return partitions;
    }
}
