using CstGrid.Core.Central.Rebuild;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Tests.Central.Rebuild;

public class KernelSearchTests
{
    public static TheoryData<string, string> Graphs =>
        new()
        {
            { "grid", "rows=12 columns=12" },
            { "regular", "vertices=120 degree=3" },
            { "random", "vertices=150 edges=330" },
            { "geometric", "vertices=150 radius=0.14" },
            { "complete", "vertices=70" },
        };

    [Theory]
    [MemberData(nameof(Graphs))]
    public void Hot_sweeps_keep_a_forest(string family, string size)
    {
        var kernel = LargestKernel(family, size);
        var annealer = new Annealer(kernel, new bool[kernel.EdgeCount], new Rng(1));
        for (var sweep = 0; sweep < 200; sweep++)
        {
            annealer.Sweep(new Heat(0.5));
            AssertForest(kernel.TreeSide, annealer.InForest);
        }

        Assert.InRange(annealer.Cost, 1, kernel.CotreeSide.Rank - 1);
    }

    [Theory]
    [MemberData(nameof(Graphs))]
    public void Cold_sweeps_never_lose(string family, string size)
    {
        var kernel = LargestKernel(family, size);
        var annealer = new Annealer(kernel, new bool[kernel.EdgeCount], new Rng(1));
        for (var sweep = 0; sweep < 200; sweep++)
        {
            var before = annealer.Cost;
            annealer.Sweep(new Heat(0));
            Assert.InRange(annealer.Cost, 1, before);
        }
    }

    [Theory]
    [MemberData(nameof(Graphs))]
    public void What_a_window_gains_the_whole_kernel_gains(string family, string size)
    {
        var kernel = LargestKernel(family, size);
        var search = new KernelSearch(kernel, new bool[kernel.EdgeCount], new Rng(1));
        long expected = search.Cost;
        foreach (
            var step in Enumerable
                .Range(0, 3)
                .SelectMany(_ => search.AnnealWindows(kernel.EdgeCount / 6, effort: 500, peakHeat: 0.005))
        )
        {
            expected -= step.Gain;
            Assert.Equal(expected, search.Cost);
            Assert.Equal(expected, kernel.Cost(search.InForest));
            AssertForest(kernel.TreeSide, search.InForest);
        }

        Assert.InRange(expected, 1, kernel.CotreeSide.Rank - 1);
    }

    [Theory]
    [MemberData(nameof(Graphs))]
    public void Windows_hold_each_edge_once(string family, string size)
    {
        var kernel = LargestKernel(family, size);
        var windows = Windows
            .Of(kernel, new bool[kernel.EdgeCount], size: 16, new Rng(1))
            .Where(piece => piece.EdgeCount <= 16);

        Assert.Equal(Enumerable.Range(0, kernel.EdgeCount), windows.SelectMany(window => window.Edges).Order());
    }

    private static Kernel LargestKernel(string family, string size) =>
        Reduction.Of(TestGraphs.Of(family, size)).Kernels.MaxBy(kernel => kernel.EdgeCount);

    private static void AssertForest(Graph graph, bool[] inForest) =>
        Assert.Equal(Forests.EdgesOf(inForest), Forests.Complete(graph, Forests.EdgesOf(inForest)));
}
