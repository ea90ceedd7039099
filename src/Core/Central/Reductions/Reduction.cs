using System.Runtime.InteropServices;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Reductions;

/// <summary>
/// Decides the edges whose place in some optimal tree is known, and splits the rest into independent kernels.
/// The optimum is <see cref="Offset"/> plus the kernels' optima. docs/solvers.md proves the rules.
/// </summary>
internal sealed class Reduction
{
    // Up to this many edge visits the rules run until none applies; past it, only while a round decides a good share.
    private const long ThoroughWork = 500_000;
    private const int GoodShare = 16;
    private const int MaxEdgesToSplit = 1_000_000;

    private readonly Kernel _whole;
    private readonly Fate[] _fates;
    private readonly UnionFind _tree;
    private readonly UnionFind _cotree;

    private Reduction(Kernel whole)
    {
        _whole = whole;
        _fates = new Fate[whole.EdgeCount];
        _tree = new UnionFind(whole.TreeSide.VertexCount);
        _cotree = new UnionFind(whole.CotreeSide.VertexCount);
    }

    private enum Fate : byte
    {
        Open,
        Tree,
        Cotree,

        /// <summary>Its ends are joined in the cotree anyway, so its place does not change Δ.</summary>
        Spare,
    }

    /// <summary>What the decided edges add to Δ.</summary>
    public int Offset { get; private set; }

    /// <summary>Free of self-loops.</summary>
    public IReadOnlyList<Kernel> Kernels { get; private set; } = [];

    public static Reduction Of(Graph graph) => Of(Kernel.Of(graph), () => { });

    /// <param name="whole">It may have self-loops on either side.</param>
    /// <param name="checkpoint">Called between passes over the edges; it may throw to abandon the work.</param>
    public static Reduction Of(Kernel whole, Action checkpoint)
    {
        var reduction = new Reduction(whole);
        var open = reduction.OpenEdges(checkpoint);
        for (long work = 0; ; work += open.EdgeCount)
        {
            var before = open;
            var sides = Sides.Of(open, checkpoint, graph => new DepthFirstForest(graph));
            if (!reduction.ApplyRules(open, sides, checkpoint))
            {
                reduction.Kernels = IndependentKernels.Of(open, sides, checkpoint);
                return reduction;
            }

            open = reduction.OpenEdges(checkpoint);
            if (
                work + before.EdgeCount > ThoroughWork
                && before.EdgeCount - open.EdgeCount < before.EdgeCount / GoodShare
            )
            {
                reduction.Kernels =
                    open.EdgeCount > MaxEdgesToSplit
                        ? [open]
                        : IndependentKernels.Of(
                            open,
                            Sides.Of(open, checkpoint, graph => new DepthFirstForest(graph)),
                            checkpoint
                        );
                return reduction;
            }
        }
    }

    /// <summary>A spanning forest whose Δ is at most <see cref="Offset"/> plus the costs of <paramref name="forests"/>.</summary>
    /// <param name="forests">A forest of each kernel's tree side, in that kernel's edge numbers.</param>
    public int[] Lift(IReadOnlyList<int[]> forests)
    {
        var chosen = Kernels.SelectMany((kernel, index) => forests[index].Select(edge => kernel.Edges[edge]));
        return Forests.Complete(
            _whole.TreeSide,
            [.. EdgesWith(Fate.Tree), .. chosen, .. EdgesWith(Fate.Open), .. EdgesWith(Fate.Spare)]
        );
    }

    private int[] EdgesWith(Fate fate)
    {
        var edges = new int[MemoryMarshal.AsBytes(_fates.AsSpan()).Count((byte)fate)];
        for (int edge = 0, count = 0; count < edges.Length; edge++)
        {
            if (_fates[edge] == fate)
            {
                edges[count++] = edge;
            }
        }

        return edges;
    }

    private bool ApplyRules(Kernel open, Sides<DepthFirstForest> forests, Action checkpoint)
    {
        var parallel = Sides.Of(open, checkpoint, EdgeClasses.Parallel);
        var series = forests.Select(checkpoint, EdgeClasses.Series);
        var bridges = Enumerable
            .Range(0, open.EdgeCount)
            .Where(edge => series.Tree[edge] == EdgeClasses.Bridge || series.Cotree[edge] == EdgeClasses.Bridge);
        int[] unwanted = [.. EdgeClasses.Twins(parallel.Tree, parallel.Cotree)];
        int[] wanted = [.. bridges, .. EdgeClasses.Twins(series.Tree, series.Cotree)];
        foreach (var edge in unwanted)
        {
            PutInCotree(open.Edges[edge]);
        }

        foreach (var edge in wanted.Select(edge => open.Edges[edge]))
        {
            if (_fates[edge] == Fate.Open && _tree.Union(_whole.TreeSide.From[edge], _whole.TreeSide.To[edge]))
            {
                _fates[edge] = Fate.Tree;
            }
        }

        return unwanted.Length + wanted.Length > 0;
    }

    /// <summary>Decides the edges that have become loops on either side, and returns the others.</summary>
    private Kernel OpenEdges(Action checkpoint)
    {
        var (treeSide, cotreeSide) = (_whole.TreeSide, _whole.CotreeSide);
        DecideLoops(treeSide, _tree);
        DecideLoops(cotreeSide, _cotree);
        checkpoint();
        var edges = EdgesWith(Fate.Open);
        return edges.Length == _whole.EdgeCount
            ? _whole with
            {
                Edges = edges,
            }
            : new Kernel(
                new SubgraphCutter(treeSide, _tree).Cut(edges),
                new SubgraphCutter(cotreeSide, _cotree).Cut(edges),
                edges
            );
    }

    private void DecideLoops(Graph side, UnionFind merged)
    {
        for (var edge = 0; edge < _fates.Length; edge++)
        {
            if (_fates[edge] == Fate.Open && merged.Find(side.From[edge]) == merged.Find(side.To[edge]))
            {
                PutInCotree(edge);
            }
        }
    }

    private void PutInCotree(int edge)
    {
        var raisesRank = _cotree.Union(_whole.CotreeSide.From[edge], _whole.CotreeSide.To[edge]);
        _fates[edge] = raisesRank ? Fate.Cotree : Fate.Spare;
        Offset += raisesRank ? 1 : 0;
    }
}
