using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;
using CstGrid.Planning.Spaces;
using CstGrid.Planning.SweepFiles;
using CstGrid.Storage.Tunings;
using CstGrid.Support;
using CstGrid.Tuning.Racing;
using MathNet.Numerics.Distributions;

namespace CstGrid.Tuning.Tests;

/// <summary>Tunings of solvers whose results are a known function of their parameters, plus noise.</summary>
internal static class MadeUpTask
{
    public const string Bowl = "{solver: bowl, x: {from: 0, to: 100}, way: [left, middle, right]}";

    private static readonly Parameter X = ChoosingSolver.Number("x");
    private static readonly Parameter Way = ChoosingSolver.Choice("way", "left", "middle", "right");
    private static readonly SolverCatalog Solvers = new(
        new ChoosingSolver("bowl", revision: "1", X, Way),
        new ChoosingSolver("flat", revision: "1", X)
    );

    public static TuningPlan Plan(string tune, string solvers = Bowl, string more = "")
    {
        using var files = new Workspace();
        var text = $$"""
            instances: [{generate: random, vertices: 12, edges: 20, copies: 8}]
            solvers: [{{solvers}}]
            tune: {{{tune}}}
            {{more}}
            """;
        return SweepFile.LoadTuning(files.PathOf(files.Write("t.yaml", text)), Solvers, _ => { }, default);
    }

    public static double XOf(SolverSetting setting) => (double)setting.Parameters.ValueOf(X);

    public static string WayOf(SolverSetting setting) => setting.Parameters.ChoiceOf(Way);

    /// <summary>How far a set is from the best, x = 70 with the way "right", in standard deviations of one run.</summary>
    public static double Loss(SolverSetting setting)
    {
        if (setting.Solver.Name == "flat")
        {
            return 1.5;
        }

        var distance = (XOf(setting) - 70) / 30;
        return (distance * distance) + (WayOf(setting) == "right" ? 0 : 1);
    }

    /// <summary>Instances differ by far more than sets do, and runs are of uneven length.</summary>
    public static RunOutcome Perform(SolverSetting setting, int instance, long seed)
    {
        var random = RandomFor(setting, instance, seed);
        var objective = (1000 * (instance + 10)) + (100 * Normal.Sample(random, Loss(setting), 1));
        var effort = new RunEffort(1 + (9 * random.NextDouble()), Iterations: 100);
        return new RunOutcome(HasFailed: false, (long)objective, effort, effort);
    }

    public static Random RandomFor(SolverSetting setting, int instance, long seed) =>
        new($"{setting} {instance} {seed}".Aggregate(17, (hash, letter) => unchecked((hash * 1_000_003) + letter)));

    public static SolverSetting Winner(this Tuner tuner) => tuner.SettingOf(tuner.Record.Finish.Leader.Value);
}
