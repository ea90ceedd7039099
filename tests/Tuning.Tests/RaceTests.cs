using CstGrid.Core.Solving;
using CstGrid.Planning.Spaces;
using CstGrid.Storage.Tunings;
using CstGrid.Tuning.Racing;
using MathNet.Numerics.Distributions;
using static CstGrid.Tuning.Tests.MadeUpTask;

namespace CstGrid.Tuning.Tests;

public sealed class RaceTests
{
    private static readonly RunOutcome Failure = new(HasFailed: true, Objective: null, default, default);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void It_finds_the_best_solver_choice_and_number_through_noise(int seed)
    {
        var plan = Plan($"budget: 300, seed: {seed}", $"{Bowl}, {{solver: flat, x: [1, 2, 3]}}");

        var tuner = Race(plan, Perform);

        Assert.InRange(Loss(tuner.Winner()), 0, 0.25);
        Assert.Equal(300, tuner.Record.Admitted);
        Assert.Equal(tuner.Record.Runs.Count, tuner.Record.Runs.Distinct().Count());
        Assert.All(tuner.Record.Finish.Alive, set => Assert.InRange(Loss(tuner.SettingOf(set)), 0, 1.6));
    }

    [Theory]
    [InlineData("seconds", 70)]
    [InlineData("iterations", 20)]
    public void Each_metric_of_effort_follows_its_own_best_and_shuns_quick_misses(string metric, double best)
    {
        var winner = Race(Plan($"budget: 300, metric: {metric}"), Timed).Winner();

        Assert.InRange(XOf(winner), best - 15, best + 15);
        Assert.NotEqual("left", WayOf(winner));

        static RunOutcome Timed(SolverSetting setting, int instance, long seed)
        {
            var luck = (instance + 1) * LogNormal.Sample(RandomFor(setting, instance, seed), 0, 0.3);
            if (WayOf(setting) == "left")
            {
                return new RunOutcome(false, Objective: 11, new RunEffort(1e-3, 1), new RunEffort(1e-3, 1));
            }

            var effort = new RunEffort(luck * Around(70), (long)(1000 * luck * Around(20)));
            return new RunOutcome(false, Objective: 10, effort, effort);

            double Around(double x) => 1 + Math.Pow((XOf(setting) - x) / 20, 2);
        }
    }

    [Fact]
    public void The_number_of_workers_changes_no_decision_and_the_seed_does()
    {
        var plan = Plan("budget: 120");
        var alone = Race(plan, Perform).Record.ToJson();

        Assert.Equal(alone, new SimulatedGrid(plan, Perform).Run(workers: 7).Record.ToJson());
        Assert.Equal(alone, new SimulatedGrid(plan, Perform).Run(workers: 64).Record.ToJson());
        Assert.NotEqual(alone, Race(plan with { Seed = 2 }, Perform).Record.ToJson());
    }

    [Fact]
    public void Sixty_four_workers_stay_busy_on_runs_of_uneven_length()
    {
        var grid = new SimulatedGrid(Plan("budget: 3000"), Perform);

        grid.Run(workers: 64);

        Assert.InRange(grid.BusyShare, 0.85, 1);
    }

    [Fact]
    public void A_larger_budget_goes_on_from_the_stored_record()
    {
        var first = Race(Plan("budget: 75"), Perform).Record;
        var larger = Plan("budget: 150");

        var continued = new SimulatedGrid(larger, Perform).Run(workers: 3, RaceRecord.FromJson(first.ToJson())).Record;

        Assert.Equal(first.Runs[..75], continued.Runs[..75]);
        Assert.Equal(Race(larger, Perform).Record.ToJson(), continued.ToJson());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(25)]
    public void Any_budget_is_kept_and_starts_with_the_defaults(int budget)
    {
        var plan = Plan($"budget: {budget}");

        var tuner = Race(plan, Perform);

        Assert.Equal(budget, tuner.Record.Finish.Seen);
        Assert.NotNull(tuner.Record.Finish.Leader);
        Assert.Equal($"{plan.Spaces[0].Defaults}", $"{tuner.SettingOf(tuner.Record.Runs[0].Set)}");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    public void A_budget_of_time_is_kept_and_nearly_spent_whatever_the_workers(int workers)
    {
        var plan = Plan("budget: 10m", "{solver: bowl, x: {from: 0, to: 100}, time-limit: 10s}");
        var grid = new SimulatedGrid(plan, Perform);

        grid.Run(workers);

        Assert.InRange(grid.Outcomes.Sum(outcome => outcome.Whole.Seconds), 588, 600);
    }

    [Fact]
    public void A_lucky_first_run_does_not_open_a_budget_of_time_to_more_than_fits()
    {
        var plan = Plan("budget: 20s", "{solver: tabu, iterations: 4000000, add-tenure: {from: 0, to: 50}}");
        var runs = 0;
        var grid = new SimulatedGrid(plan, (_, _, _) => Lasting(runs++ == 0 ? 1e-3 : 1));

        grid.Run(workers: 16);

        Assert.InRange(grid.Outcomes.Sum(outcome => outcome.Whole.Seconds), 10, 20);

        static RunOutcome Lasting(double seconds) => new(false, Objective: 5, new RunEffort(seconds, 1), default);
    }

    [Fact]
    public void A_small_space_with_few_seeds_is_raced_out_early_without_repeats()
    {
        var plan = Plan("budget: 5000", "{solver: bowl, x: [10, 40, 70], way: [left, right]}", "seeds: [4, 5, 6]");

        var tuner = Race(plan, Perform);

        Assert.True(tuner.IsExhausted);
        Assert.Equal(0, Loss(tuner.Winner()));
        Assert.Equal(6, tuner.Record.Sets.Count);
        Assert.Equal(tuner.Record.Admitted, tuner.Record.Runs.Distinct().Count());
        Assert.All(tuner.Record.Runs, run => Assert.InRange(run.Seed, 4, 6));
    }

    [Fact]
    public void Draws_near_the_best_sets_are_no_twins_of_theirs()
    {
        var plan = Plan("budget: 50");
        var record = Race(plan, Perform).Record;

        var drawn = new Entrants(plan, record, new Core.Rng(1)).Around(record.Sets[..3], count: 50);

        Assert.NotEmpty(drawn);
        Assert.All(drawn, set => Assert.DoesNotContain(record.Sets, old => AreTwins(old, set)));

        static bool AreTwins(RacedSet one, RacedSet other) =>
            one.Point[1] == other.Point[1] && Math.Abs(one.Point[0] - other.Point[0]) < 0.04;
    }

    [Fact]
    public void A_space_of_one_set_has_it_as_its_winner()
    {
        Assert.Equal("flat", Race(Plan("budget: 50", "{solver: flat}"), Perform).Winner().Solver.Name);
    }

    [Fact]
    public void Exclusions_hold_for_sets_and_for_single_runs()
    {
        var plan = Plan("budget: 150", Bowl, "seeds: [1, 2, 3]\nexclude: [{way: right}, {way: left, seed: 2}]");

        var tuner = Race(plan, Perform);

        var tried = tuner.Record.Runs.Select(run => $"{WayOf(tuner.SettingOf(run.Set))} {run.Seed}").ToHashSet();
        Assert.Subset(new HashSet<string> { "left 1", "left 3", "middle 1", "middle 2", "middle 3" }, tried);
        Assert.Equal(150, tuner.Record.Admitted);
    }

    [Fact]
    public void Failing_sets_are_dropped_and_an_instance_that_fails_all_drops_none()
    {
        var tuner = Race(Plan("budget: 250"), FailSome);

        var finish = tuner.Record.Finish;
        Assert.Equal(250, finish.Seen);
        Assert.NotEmpty(finish.Failed);
        Assert.All(finish.Failed, set => Assert.Equal("right", WayOf(tuner.SettingOf(set))));
        Assert.NotEqual("right", WayOf(tuner.Winner()));
        Assert.InRange(tuner.Record.Runs.Count(run => WayOf(tuner.SettingOf(run.Set)) == "right"), 1, 60);

        static RunOutcome FailSome(SolverSetting setting, int instance, long seed) =>
            WayOf(setting) == "right" || instance == 3 ? Failure : Perform(setting, instance, seed);
    }

    [Fact]
    public void It_gives_up_early_when_every_run_fails_and_goes_on_once_they_are_retried()
    {
        var plan = Plan("budget: 200");
        var record = Race(plan, (_, _, _) => Failure).Record;
        Assert.Null(record.Finish.Leader);
        Assert.InRange(record.Admitted, 100, 150);

        new SimulatedGrid(plan, Perform).Run(workers: 1, record);

        Assert.Equal(200, record.Finish.Seen);
    }

    [Fact]
    public void When_all_sets_tie_the_defaults_win_and_none_is_dropped()
    {
        var plan = Plan("budget: 100");

        var tuner = Race(plan, (_, instance, _) => new RunOutcome(false, instance, default, default));

        Assert.Equal($"{plan.Spaces[0].Defaults}", $"{tuner.Winner()}");
        Assert.Equal(tuner.Record.Finish.Order, tuner.Record.Finish.Alive);
    }

    private static Tuner Race(TuningPlan plan, Func<SolverSetting, int, long, RunOutcome> perform) =>
        new SimulatedGrid(plan, perform).Run(workers: 1);
}
