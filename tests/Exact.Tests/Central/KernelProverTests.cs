using CstGrid.Core;
using CstGrid.Core.Bounds;
using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Generators;
using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;
using CstGrid.Exact.Central;
using CstGrid.Exact.Central.StateTables;
using static CstGrid.Exact.Tests.Provers;

namespace CstGrid.Exact.Tests.Central;

/// <summary>Each prover alone, with no reduction, warm start or bound to do its work for it.</summary>
public sealed class KernelProverTests
{
    [Fact]
    public void Tables_with_room_find_the_optimum() => Assert.All(RandomKernels(600), kernel =>
        {
            var (bound, forest) = Search(kernel, maxStates: 100_000);
            Assert.Equal(Optimum(kernel), bound);
            Assert.Equal(bound, kernel.Cost(Forests.Marks(kernel.EdgeCount, forest)));
        });

    [Fact]
    public void Cramped_tables_give_a_bound_below_the_optimum()
    {
        var shortfalls = RandomKernels(400)
            .Select((kernel, index) => Optimum(kernel) - Search(kernel, maxStates: 1 + (index % 5)).Bound)
            .ToArray();
        Assert.Equal(0, shortfalls.Min());
        Assert.True(shortfalls.Max() > 0);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_boundary_wider_than_a_byte_can_number_gives_a_bound()
    {
        // The tables detach nearly all of the clique. The triangles hang on it, and each must still add its 1.
        const int Triangles = 30;
        var clique = Generate("complete", 140).Graph;
        var from = clique.From.ToList();
        var to = clique.To.ToList();
        for (var triangle = 0; triangle < Triangles; triangle++)
        {
            var corner = 140 + (2 * triangle);
            from.AddRange(triangle, corner, corner + 1);
            to.AddRange(corner, corner + 1, triangle);
        }

        var graph = new Graph(140 + (2 * Triangles), [.. from], [.. to]);
        Assert.InRange(Search(Kernel.Of(graph), maxStates: 4).Bound, Triangles, 138 + Triangles);
    }

    [Fact]
    public void Regions_share_out_the_edges_and_their_optima_add_up_to_a_bound() =>
        Assert.All(RandomKernels(500).Index(), entry =>
        {
            var regions = Regions.Of(entry.Item, verticesEach: 1 + (entry.Index % 5), new Rng(entry.Index)).ToArray();
            Assert.Equal(entry.Item.Edges, regions.SelectMany(region => region.Edges).Order());
            Assert.InRange(regions.Sum(Optimum), 0, Optimum(entry.Item));
        });

    [Fact]
    public void On_a_large_grid_regions_beat_the_plain_bound()
    {
        var generator = new GridGenerator();
        var instance = generator
            .Generate(ParameterSet.Parse("grid", generator.Parameters, [("rows", "16"), ("columns", "16")]), seed: 1)
            .Instance;
        var gap = new KernelGap(Kernel.Of(instance.Graph));
        var prover = new RegionProver(gap, new Rng(1), long.MaxValue, _ => { });
        for (var attempt = 0; attempt < 3; attempt++)
        {
            prover.Attempt();
        }

        Assert.InRange(
            gap.Bound,
            LowerBound.Of(instance) + 1,
            Run("exact", instance, new RunOptions { ReplayIterations = 4 }).Objective.Value
        );
    }

    [Fact]
    public void A_large_expander_gets_no_join_order()
    {
        var kernel = Kernel.Of(Generate("regular", 3000, 1, ("degree", "6")).Graph);
        Assert.Null(JoinOrder.Find(kernel, sweeps: 10, new Rng(1), _ => { }));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void CP_SAT_finds_and_proves_the_optimum() =>
        Assert.All(RandomKernels(300), kernel => Assert.Equal(Optimum(kernel), CloseWithSat(kernel)));

    [Fact]
    public void Beyond_brute_force_CP_SAT_and_the_tables_agree()
    {
        foreach (var seed in Enumerable.Range(1, 8))
        {
            var kernel = Kernel.Of(Generate("random", 16, seed, ("edges", $"{24 + (2 * seed)}")).Graph);
            Assert.Equal(CloseWithSat(kernel), Search(kernel, maxStates: 100_000).Bound);
        }
    }

    [Fact]
    public void Cancelled_beforehand_CP_SAT_proves_nothing_false()
    {
        var gap = new KernelGap(Kernel.Of(Generate("hard", 40).Graph));
        var monitor = new RunMonitor(
            ParameterSet.Create([], new Dictionary<string, decimal>()),
            new RunOptions { Cancellation = new CancellationToken(canceled: true) }
        );
        new SatProver(gap, new Rng(1), long.MaxValue, monitor).Attempt();
        Assert.InRange(20, gap.Bound, gap.Cost);
    }

    private static (int Bound, int[] Forest) Search(Kernel kernel, int maxStates) =>
        new TableSearch(kernel, JoinOrder.Find(kernel, sweeps: 10, new Rng(1), _ => { }), maxStates, _ => { }).Run();

    private static long CloseWithSat(Kernel kernel)
    {
        var gap = new KernelGap(kernel);
        var prover = new SatProver(gap, new Rng(1), long.MaxValue, Unlimited());
        while (prover.CanHelp)
        {
            prover.Attempt();
        }

        Assert.Equal(gap.Cost, gap.Bound);
        return gap.Cost;
    }

    // Half are plain graphs, and half have two unrelated sides.
    private static IEnumerable<Kernel> RandomKernels(int count)
    {
        var random = new Random(count);
        return RandomGraphs(count)
            .Select(instance => instance.Graph)
            .Where(graph => graph.EdgeCount > 0)
            .Select(
                (graph, index) =>
                {
                    var vertices = random.Next(2, 9);
                    var from = graph.From.Select(_ => random.Next(vertices)).ToArray();
                    var other = new Graph(
                        vertices,
                        from,
                        Array.ConvertAll(from, vertex => (vertex + random.Next(1, vertices)) % vertices)
                    );
                    return Kernel.Of(graph) with { CotreeSide = index % 2 == 0 ? graph : other };
                }
            );
    }

    private static int Optimum(Kernel kernel) =>
        BruteForce.SpanningForests(kernel.TreeSide).Min(forest => kernel.Cost(Forests.Marks(kernel.EdgeCount, forest)));
}
