using CstGrid.Core.Central.Bounds;
using CstGrid.Core.Graphs;
using CstGrid.Formats;
using CstGrid.Formats.Loading;
using static CstGrid.Core.Tests.Central.Rebuild.SplitSolverTests;

namespace CstGrid.Core.Tests.Central.Rebuild;

public class RebuildResultTests
{
    [Theory]
    [Trait("Category", "Determinism")]
    [InlineData("rebuild", "iterations=300", "regular", "vertices=200 degree=3", 87, 606503183)]
    [InlineData("rebuild", "iterations=300", "geometric", "vertices=200 radius=0.12", 165, 767758814)]
    [InlineData("rebuild", "iterations=3000 window=100", "grid", "rows=20 columns=20", 249, 271710485)]
    [InlineData("rebuild", "", "random", "vertices=40 edges=100", 26, 342629272)]
    [InlineData("greedy", "", "random", "vertices=200 edges=500", 129, 860213022)]
    [InlineData("descent", "", "random", "vertices=200 edges=500", 153, 358168072)]
    public void A_seed_always_gives_the_same_tree(
        string solver,
        string settings,
        string family,
        string size,
        long objective,
        long checksum
    )
    {
        var result = Run(solver, TestGraphs.Of(family, size), settings);
        Assert.Equal((objective, checksum), (result.Objective.Value, TestGraphs.Checksum(result.Tree.Order())));
    }

    [CorpusTheory]
    [InlineData("benchmark/geometric-294.col", 3000, 247)]
    [InlineData("benchmark/cubic-200.col", 500, 88)]
    [InlineData("benchmark/random-998.col", 1000, 644)]
    [InlineData("graphs/1138_bus.mtx", 500, 263)]
    [InlineData("graphs/rome99.gr", 300, 1150)]
    [InlineData("graphs/power.graph", 3000, 1277)]
    [Trait("Category", "Slow")]
    public void A_short_run_reaches_the_known_quality(string file, int iterations, long atMost) =>
        Assert.InRange(Run("rebuild", Read(file), $"iterations={iterations}").Objective.Value, 1, atMost);

    [CorpusFact]
    public void Every_listed_bound_is_met_and_no_known_tree_is_below_ours() =>
        Assert.All(
            File.ReadLines(Corpus.File("benchmark/best-known.tsv")).Skip(1).Select(line => line.Split('\t')),
            row => Assert.InRange(CentralBound.Of(Read(row[0]), default), Whole(row[3]), Whole(row[5]))
        );

    private static long Whole(string text) => long.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private static Graph Read(string file) =>
        GraphFile.Read(Corpus.File(file), new GraphReadOptions())[0].Instance.Graph;
}
