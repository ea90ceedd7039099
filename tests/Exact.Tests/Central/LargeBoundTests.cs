using CstGrid.Core;
using CstGrid.Core.Central.Bounds;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Exact.Central;
using static CstGrid.Exact.Tests.Provers;

namespace CstGrid.Exact.Tests.Central;

/// <summary>The bounds against known optima, on graphs large enough for regions and for the caps on work.</summary>
public sealed class LargeBoundTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void On_glued_graphs_regions_come_near_the_optimum_and_never_pass_it(int seed)
    {
        var (graph, optimum) = KnownOptima.Glued(pieces: 60, seed);
        Assert.InRange(RegionBound(graph, seed), optimum * 0.85, optimum);
    }

    [Theory]
    [InlineData(3, 80)]
    [InlineData(4, 52)]
    [Trait("Category", "Slow")]
    public void On_strips_that_the_tables_close_regions_come_near_the_optimum_and_never_pass_it(int rows, int columns)
    {
        var strip = KnownOptima.Mesh(rows, columns);
        var proof = Run("exact", new Instance(strip));
        var optimum = proof.Objective.Value;
        AssertProves(optimum, proof);
        Assert.InRange(RegionBound(strip, seed: 1), optimum * 0.9, optimum);
    }

    [Fact]
    public void A_smaller_share_of_work_only_weakens_the_bounds()
    {
        var (graph, optimum) = KnownOptima.Glued(pieces: 300, seed: 4);
        double[] shares = [0, 1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1];

        var diameters = Array.ConvertAll(shares, share => CentralBound.HalfDiameter(graph, share, default));
        var mixtures = Array.ConvertAll(shares, share => CentralBound.Of(Kernel.Of(graph), share, default));

        Assert.All([diameters, mixtures], bounds =>
        {
            Assert.Equal(bounds.Order(), bounds);
            Assert.InRange(bounds[^1], bounds[0] + 1, optimum);
        });
    }

    // These pass the caps on rivals and on the reductions' rounds, on reducing at all, and on rounding by block.
    [Theory]
    [InlineData(21_000, 0.85)]
    [InlineData(30_000, 0.6)]
    [InlineData(180_000, 0.5)]
    [Trait("Category", "Slow")]
    public void Past_each_cap_the_general_bound_stays_below_the_optimum(int pieces, double leastShare)
    {
        var (graph, optimum) = KnownOptima.Glued(pieces, seed: 5);
        Assert.InRange(CentralBound.Of(graph, default), optimum * leastShare, optimum);
    }

    [Fact]
    public void Stopped_at_any_point_CP_SAT_proves_nothing_false()
    {
        foreach (var seed in Enumerable.Range(1, 3))
        {
            var instance = Generate("random", 14, seed, ("edges", "36"));
            var optimum = Run("exact", instance).Objective.Value;
            for (var timeUnits = 1e-6; timeUnits < 0.02; timeUnits *= 4)
            {
                var gap = new KernelGap(Kernel.Of(instance.Graph));
                new SatProver(gap, new Rng(seed), long.MaxValue, Unlimited()).Search(timeUnits, mostSeconds: 1e9);
                Assert.InRange(optimum, gap.Bound, gap.Cost);
            }
        }
    }

    // The graph is not reduced first, so that regions cut through its blocks.
    private static long RegionBound(Graph graph, int seed)
    {
        var gap = new KernelGap(Kernel.Of(graph));
        var prover = new RegionProver(gap, new Rng(seed), long.MaxValue, _ => { });
        for (var attempt = 0; attempt < 3; attempt++)
        {
            Assert.True(prover.CanHelp);
            prover.Attempt();
        }

        return gap.Bound;
    }
}
