using System.Runtime.InteropServices;
using CstGrid.Core.Central.Reductions;

namespace CstGrid.Exact.Central.StateTables;

/// <summary>
/// The ways worth keeping to divide some of a kernel's edges between forest and cotree. The rest of the kernel sees only which boundary
/// vertices each side has joined. A state costs its forest's cycles, plus its cotree's rank, less the rank still visible on the boundary.
/// </summary>
/// <param name="Tree">Partitions of the tree side's boundary.</param>
/// <param name="Cotree">Partitions of the cotree side's boundary, whose vertices are numbered after the tree side's.</param>
internal sealed record StateTable(PartitionSet Tree, PartitionSet Cotree, StateTable.State[] States, Ancestry Ancestry)
{
    /// <summary>Two tables of this many boundary vertices still number them all in a byte.</summary>
    public const int MaxWidth = 120;

    private const int StatesPerCheckpoint = 256;

    private static readonly StateTable NoEdges = new(
        Holding(
            [],
            [
                [],
            ]
        ),
        Holding(
            [],
            [
                [],
            ]
        ),
        [new State(0, 0, 0)],
        new Ancestry.OfNothing()
    );

    public IEnumerable<int> Boundary => Tree.Vertices.Concat(Cotree.Vertices);

    /// <summary>The work of making this table from its sources, in nominal seconds.</summary>
    public double Work { get; private init; }

    public int Width => Tree.Vertices.Length + Cotree.Vertices.Length;

    public static StateTable OfEdge(Kernel kernel, int edge)
    {
        var ends = kernel.Ends(edge);
        byte[][] joinedThenApart =
        [
            [0, 0],
            [0, 1],
        ];
        return new StateTable(
            Holding(ends[..2], joinedThenApart),
            Holding(ends[2..], joinedThenApart),
            [new State(0, 1, 0), new State(1, 0, 0)],
            new Ancestry.OfEdge(edge)
        );
    }

    /// <param name="isOpen">Whether a vertex has edges outside both tables.</param>
    public StateTable Join(StateTable other, Func<int, bool> isOpen, Action checkpoint) =>
        Combine(other, isOpen, paysForRank: true, checkpoint);

    /// <summary>A smaller table in which nothing is joined to <paramref name="vertices"/>. No completion costs more than before, so its optimum is a lower bound.</summary>
    public StateTable Detach(int[] vertices, Action checkpoint) =>
        Combine(NoEdges, vertex => !vertices.Contains(vertex), paysForRank: false, checkpoint);

    private StateTable Combine(StateTable other, Func<int, bool> keeps, bool paysForRank, Action checkpoint)
    {
        var (trees, cotrees) = (
            new PartitionJoin(Tree, other.Tree, keeps),
            new PartitionJoin(Cotree, other.Cotree, keeps)
        );
        Dictionary<long, Candidate> cheapest = [];
        var pairs = 0;
        for (var left = 0; left < States.Length; left++)
        {
            for (var right = 0; right < other.States.Length; right++)
            {
                if (pairs++ % (16 * StatesPerCheckpoint) == 0)
                {
                    checkpoint();
                }

                var (first, second) = (States[left], other.States[right]);
                var (tree, cotree) = (trees.Of(first.Tree, second.Tree), cotrees.Of(first.Cotree, second.Cotree));
                var cost = first.Cost + second.Cost + tree.Cycles + (paysForRank ? cotree.RankForgotten : 0);

                // A long hashes to the xor of its halves, so an odd factor spreads the two small numbers first.
                var key = (((long)tree.Number << 32) + cotree.Number) * 0x2545F4914F6CDD1D;
                ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(cheapest, key, out var exists);
                if (!exists || cost < known.State.Cost)
                {
                    known = new Candidate(new State(tree.Number, cotree.Number, cost), left, right);
                }
            }
        }

        var kept = Undominated([.. cheapest.Values], trees.Result, cotrees.Result, checkpoint);
        var (keptTrees, keptCotrees) = (
            new PartitionSet(trees.Result.Vertices),
            new PartitionSet(cotrees.Result.Vertices)
        );
        State[] states =
        [
            .. kept.Select(candidate => candidate.State)
                .Select(state => new State(
                    keptTrees.Add(trees.Result[state.Tree]),
                    keptCotrees.Add(cotrees.Result[state.Cotree]),
                    state.Cost
                )),
        ];
        var ancestry = new Ancestry.OfPair(
            Ancestry,
            other.Ancestry,
            [.. kept.Select(candidate => (candidate.Left, candidate.Right))]
        );
        return new StateTable(keptTrees, keptCotrees, states, ancestry)
        {
            Work = 5e-6 + (50e-9 * pairs) + (cheapest.Count * (1e-6 + (0.2e-9 * kept.Count))),
        };
    }

    private static List<Candidate> Undominated(
        Candidate[] candidates,
        PartitionSet trees,
        PartitionSet cotrees,
        Action checkpoint
    )
    {
        // Whatever dominates a state comes before it in this order.
        Array.Sort(
            Array.ConvertAll(candidates, candidate =>
                ((long)candidate.State.Cost << 40) + ((long)Rank(candidate.State) << 32) + candidate.State.Cotree
            ),
            candidates
        );
        var offset = cotrees.Vertices.Length;
        var labels = new byte[offset + trees.Vertices.Length];
        var index = new DominanceIndex(offset, labels.Length);
        List<Candidate> kept = [];
        for (var next = 0; next < candidates.Length; next++)
        {
            if (next % StatesPerCheckpoint == StatesPerCheckpoint - 1)
            {
                checkpoint();
            }

            var state = candidates[next].State;
            cotrees[state.Cotree].CopyTo(labels);
            var tree = trees[state.Tree];
            for (var position = 0; position < tree.Length; position++)
            {
                labels[offset + position] = (byte)(offset + tree[position]);
            }

            if (index.TryAdd(labels, state.Cost))
            {
                kept.Add(candidates[next]);
            }
        }

        return kept;

        int Rank(State state) => trees.Rank(state.Tree) + cotrees.Rank(state.Cotree);
    }

    private static PartitionSet Holding(int[] vertices, byte[][] partitions)
    {
        var set = new PartitionSet(vertices);
        Array.ForEach(partitions, partition => set.Add(partition));
        return set;
    }

    public readonly record struct State(int Tree, int Cotree, int Cost);

    private readonly record struct Candidate(State State, int Left, int Right);
}
