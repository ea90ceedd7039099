using System.Diagnostics;
using System.Runtime.InteropServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Reductions;

/// <summary>
/// Decides the edges whose place in some optimal tree is known, and splits the rest into independent kernels.
/// The optimum is <see cref="Offset"/> plus the kernels' optima. docs/solvers.md proves the rules.
/// </summary>
/// <remarks>
/// Invariants: the decided tree edges are a forest, and <see cref="Offset"/> is the rank of the decided cotree edges.
/// Each open edge is in exactly one kernel, and is a loop on neither side. The kernels are independent: on each side
/// their ranks add up. Their forests lift to a spanning forest that costs at most the offset plus their costs.
/// </remarks>
internal sealed class Reduction
{
    // Up to this many edge visits the rules run until none applies. Past it, they run only while a round decides
    // one open edge in GoodShare.
    private const long ThoroughWork = 500_000;
    private const int GoodShare = 16;
    private const int MaxEdgesToSplit = 1_000_000;

    // What a round costs for each open edge, and for each edge of the whole.
    private const long StepsPerOpenEdge = 60;
    private const long StepsPerEdge = 4;

    private readonly Kernel _whole;
    private readonly Fate[] _fates;
    private readonly UnionFind _joinedByTree;
    private readonly UnionFind _joinedByCotree;

    private Reduction(Kernel whole)
    {
        _whole = whole;
        _fates = new Fate[whole.EdgeCount];
        _joinedByTree = new UnionFind(whole.TreeSide.VertexCount);
        _joinedByCotree = new UnionFind(whole.CotreeSide.VertexCount);
    }

    private enum Fate : byte
    {
        Open,
        Tree,
        Cotree,

        /// <summary>Its ends are joined in the cotree anyway, so its place does not change Δ.</summary>
        Redundant,
    }

    /// <summary>What the decided edges add to Δ.</summary>
    public int Offset { get; private set; }

    /// <summary>Free of self-loops.</summary>
    public IReadOnlyList<Kernel> Kernels { get; private set; } = [];

    public static Reduction Of(Graph graph) => Of(Kernel.Of(graph), checkpoint: () => { });

    /// <param name="whole">It may have self-loops on either side.</param>
    /// <param name="checkpoint">Called between passes over the edges; it may throw to abandon the work.</param>
    /// <param name="steps">Is told of each round before it is made.</param>
    public static Reduction Of(Kernel whole, Action checkpoint, StepCounter? steps = null)
    {
        var reduction = new Reduction(whole);
        reduction.Kernels = reduction.Reduce(checkpoint, steps);
        reduction.CheckKernels();
        return reduction;
    }

    /// <summary>A spanning forest whose Δ is at most <see cref="Offset"/> plus the costs of the forests.</summary>
    /// <param name="forests">A forest of each kernel's tree side, in that kernel's edge numbers.</param>
    public int[] Lift(IReadOnlyList<int[]> forests)
    {
        var chosen = Kernels.SelectMany((kernel, index) => forests[index].Select(edge => kernel.Edges[edge]));
        int[] order = [.. EdgesWith(Fate.Tree), .. chosen, .. EdgesWith(Fate.Open), .. EdgesWith(Fate.Redundant)];
        var lifted = Forests.Complete(_whole.TreeSide, order);
        CheckLifted(forests, lifted);
        return lifted;
    }

    private static Sides<Graph> SidesOf(Kernel kernel) => new(kernel.TreeSide, kernel.CotreeSide);

    private static Sides<DepthFirstForest> SearchSides(Kernel kernel, Action checkpoint) =>
        SidesOf(kernel).Select(checkpoint, graph => new DepthFirstForest(graph));

    /// <summary>Applies the rules in rounds, and returns the kernels that are left.</summary>
    private List<Kernel> Reduce(Action checkpoint, StepCounter? steps)
    {
        var open = OpenKernel(checkpoint);
        var work = 0L;
        while (true)
        {
            steps?.Add((StepsPerOpenEdge * open.EdgeCount) + (StepsPerEdge * _whole.EdgeCount));
            var forests = SearchSides(open, checkpoint);
            if (!TryApplyRules(open, forests, checkpoint))
            {
                return IndependentKernels.Of(open, forests, checkpoint);
            }

            var openBefore = open.EdgeCount;
            open = OpenKernel(checkpoint);
            var decided = openBefore - open.EdgeCount;
            if (work + openBefore > ThoroughWork && decided < openBefore / GoodShare)
            {
                break;
            }

            work += open.EdgeCount;
        }

        if (open.EdgeCount > MaxEdgesToSplit)
        {
            return [open];
        }

        return IndependentKernels.Of(open, SearchSides(open, checkpoint), checkpoint);
    }

    /// <returns>False when no rule applies.</returns>
    private bool TryApplyRules(Kernel open, Sides<DepthFirstForest> forests, Action checkpoint)
    {
        var parallel = SidesOf(open).Select(checkpoint, EdgeClasses.Parallel);
        var series = forests.Select(checkpoint, EdgeClasses.Series);
        var bridges = Enumerable
            .Range(0, open.EdgeCount)
            .Where(edge => series.Tree[edge] == EdgeClasses.Bridge || series.Cotree[edge] == EdgeClasses.Bridge);
        var forCotree = EdgeClasses.Twins(parallel.Tree, parallel.Cotree);
        int[] forTree = [.. bridges, .. EdgeClasses.Twins(series.Tree, series.Cotree)];
        foreach (var edge in forCotree)
        {
            PutInCotree(open.Edges[edge]);
        }

        foreach (var edge in forTree)
        {
            PutInTreeIfItFits(open.Edges[edge]);
        }

        return forCotree.Length + forTree.Length > 0;
    }

    /// <summary>Decides the edges that have become loops on either side, and returns the others.</summary>
    private Kernel OpenKernel(Action checkpoint)
    {
        DecideLoops(_whole.TreeSide, _joinedByTree);
        DecideLoops(_whole.CotreeSide, _joinedByCotree);
        checkpoint();
        var edges = EdgesWith(Fate.Open);
        if (edges.Length == _whole.EdgeCount)
        {
            return _whole with { Edges = edges };
        }

        var treeSide = new SubgraphCutter(_whole.TreeSide, _joinedByTree).Cut(edges);
        var cotreeSide = new SubgraphCutter(_whole.CotreeSide, _joinedByCotree).Cut(edges);
        return new Kernel(treeSide, cotreeSide, edges);
    }

    private void DecideLoops(Graph side, UnionFind joined)
    {
        for (var edge = 0; edge < _fates.Length; edge++)
        {
            if (_fates[edge] == Fate.Open && joined.Find(side.From[edge]) == joined.Find(side.To[edge]))
            {
                PutInCotree(edge);
            }
        }
    }

    private void PutInTreeIfItFits(int edge)
    {
        if (_fates[edge] == Fate.Open && _joinedByTree.Union(_whole.TreeSide.From[edge], _whole.TreeSide.To[edge]))
        {
            _fates[edge] = Fate.Tree;
        }
    }

    private void PutInCotree(int edge)
    {
        Debug.Assert(_fates[edge] == Fate.Open, "An edge is decided once.");
        if (_joinedByCotree.Union(_whole.CotreeSide.From[edge], _whole.CotreeSide.To[edge]))
        {
            _fates[edge] = Fate.Cotree;
            Offset++;
        }
        else
        {
            _fates[edge] = Fate.Redundant;
        }
    }

    private int[] EdgesWith(Fate fate)
    {
        // As bytes, the fates are counted with vector instructions.
        var total = MemoryMarshal.AsBytes(_fates.AsSpan()).Count((byte)fate);
        var edges = new int[total];
        var count = 0;
        for (var edge = 0; count < edges.Length; edge++)
        {
            if (_fates[edge] == fate)
            {
                edges[count] = edge;
                count++;
            }
        }

        return edges;
    }

    [Conditional("DEBUG")]
    private void CheckKernels()
    {
        var tree = EdgesWith(Fate.Tree);
        var open = EdgesWith(Fate.Open);
        int[] cotree = [.. EdgesWith(Fate.Cotree), .. EdgesWith(Fate.Redundant)];
        Debug.Assert(Forests.Complete(_whole.TreeSide, tree).Length == tree.Length, "The tree edges are a forest.");
        Debug.Assert(Forests.Complete(_whole.CotreeSide, cotree).Length == Offset, "The offset is the cotree's rank.");

        int[] inKernels = [.. Kernels.SelectMany(kernel => kernel.Edges)];
        var isInKernel = Forests.Marks(_whole.EdgeCount, inKernels);
        Debug.Assert(
            inKernels.Length == open.Length && open.All(edge => isInKernel[edge]),
            "Each open edge is in exactly one kernel."
        );

        CheckSide(_whole.TreeSide, [.. tree, .. open], tree.Length, Kernels.Select(kernel => kernel.TreeSide));
        CheckSide(_whole.CotreeSide, [.. cotree, .. open], Offset, Kernels.Select(kernel => kernel.CotreeSide));
    }

    [Conditional("DEBUG")]
    private static void CheckSide(Graph side, int[] decidedAndOpen, int decidedRank, IEnumerable<Graph> kernelSides)
    {
        var rank = decidedRank;
        foreach (var graph in kernelSides)
        {
            rank += graph.Rank;
            for (var edge = 0; edge < graph.EdgeCount; edge++)
            {
                Debug.Assert(graph.From[edge] != graph.To[edge], "A kernel has no loops.");
            }
        }

        Debug.Assert(rank == Forests.Complete(side, decidedAndOpen).Length, "The kernels' ranks add up.");
    }

    [Conditional("DEBUG")]
    private void CheckLifted(IReadOnlyList<int[]> forests, int[] lifted)
    {
        var promisedCost = Offset;
        for (var index = 0; index < Kernels.Count; index++)
        {
            var kernel = Kernels[index];
            promisedCost += kernel.Cost(Forests.Marks(kernel.EdgeCount, forests[index]));
        }

        var cost = _whole.Cost(Forests.Marks(_whole.EdgeCount, lifted));
        Debug.Assert(lifted.Length == _whole.TreeSide.Rank, "The lifted forest spans.");
        Debug.Assert(cost <= promisedCost, "Lifting adds no more than the offset.");
    }
}
