using CstGrid.Core.Central.Tabu;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Tests.TabuSearch;

public sealed class TabuLoopTests
{
    private const string Restart = "restart";

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    [InlineData(10, 0)]
    [InlineData(2, 5)]
    public void A_move_is_frozen_for_exactly_its_two_tenures(int addTenure, int removeTenure)
    {
        var tabu = new TabuLists(4, addTenure, removeTenure);
        tabu.ForbidUndoing(new Move(Removed: 0, Added: 1, 0));
        for (var movesSince = 0; movesSince < 12; movesSince++)
        {
            Assert.Equal((movesSince >= addTenure, movesSince >= removeTenure), (tabu.Allows(0), tabu.Allows(1)));
            tabu.ForbidUndoing(new Move(2, 3, 0));
        }
    }

    [Fact]
    public void When_every_move_is_tabu_the_next_iteration_is_a_restart_with_empty_lists()
    {
        // A triangle has one edge outside the tree, and each move puts the one it removed there.
        var steps = Record(
            new Graph(3, [0, 1, 2], [1, 2, 0]),
            new TabuSettings(Restart: 100, AddTenure: 1, RemoveTenure: 0),
            iterations: 6
        );

        Assert.Equal([false, true, false, true, false, true], steps.Select(step => step.Kind == Restart));
    }

    [Fact]
    public void A_restart_comes_after_exactly_that_many_iterations_without_a_new_best_since_the_last()
    {
        var graph = Runs.Generate("hard", 1, ("vertices", "14")).Graph;
        var steps = Record(graph, new TabuSettings(Restart: 7, AddTenure: 2, RemoveTenure: 0), iterations: 300)
            .SkipWhile(step => step.Kind != Restart)
            .ToList();

        var best = 0L;
        var idle = 7;
        foreach (var (kind, objective) in steps)
        {
            Assert.Equal(idle == 7, kind == Restart);
            if (kind == Restart || objective < best)
            {
                best = objective;
                idle = 0;
            }
            else
            {
                idle++;
            }
        }

        Assert.InRange(steps.Count(step => step.Kind == Restart), 10, 40);
    }

#if CHECKED
    [Fact]
    public void The_checked_build_of_Core_has_its_assertions()
    {
        var tabu = new TabuLists(1, addTenure: 0, removeTenure: 0);

        // The test host turns a failed assertion into an exception.
        var failure = Assert.ThrowsAny<Exception>(() => tabu.ForbidUndoing(new Move(Removed: 0, Added: 0, 0)));

        Assert.Contains("A move exchanges an edge for itself.", failure.Message, StringComparison.Ordinal);
    }
#endif

    private static List<(string Kind, long Objective)> Record(Graph graph, TabuSettings settings, int iterations)
    {
        var rng = new Rng(1);
        var steps = new List<(string, long)>();
        var recorder = new Recorder(new PlainNeighbourhood(graph, new PlainDistance(graph), rng), steps);
        var solution = TabuLoop.Run(
            graph,
            recorder,
            new RandomTrees(graph, rng),
            settings,
            Runs.Monitor(new RunOptions { ReplayIterations = iterations })
        );
        Assert.Equal(steps.Min(step => step.Item2), Objective.Of(new Instance(graph), solution.Tree));
        Assert.Equal(iterations + 1, steps.Count);
        return steps[1..];
    }

    private readonly struct Recorder(PlainNeighbourhood plain, List<(string, long)> steps) : INeighbourhood
    {
        public long Objective => plain.Objective;

        public ReadOnlySpan<int> Tree => plain.Tree;

        public bool TryFindBestMove(TabuLists tabu, out Move move) => plain.TryFindBestMove(tabu, out move);

        public void Load(ReadOnlySpan<int> tree)
        {
            plain.Load(tree);
            steps.Add((Restart, Objective));
        }

        public void Apply(Move move)
        {
            plain.Apply(move);
            steps.Add(("move", Objective));
        }
    }
}
