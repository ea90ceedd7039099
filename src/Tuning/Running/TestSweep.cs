using CstGrid.Analysis.Judging;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Solving;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Spaces;
using CstGrid.Storage.Database;
using CstGrid.Storage.Results;
using CstGrid.Storage.Tunings;

namespace CstGrid.Tuning.Running;

/// <summary>The ordinary sweep in which a tuning's winner meets the defaults on the test instances.</summary>
public static class TestSweep
{
    private const int RunsPerSet = 100;
    private const int FewestSeeds = 3;
    private const int MostSeeds = 30;

    public static string NameOf(TuningPlan plan) => HeldOutSweep.NameOf(plan.Name);

    /// <exception cref="InputException">Its name is that of a sweep that this tuning did not make.</exception>
    public static async Task CheckNameIsFreeAsync(
        GridDatabase database,
        TuningPlan plan,
        CancellationToken cancellation
    )
    {
        var name = NameOf(plan);
        var isTaken =
            plan.TestInstances.Count > 0
            && await database.ReadAsync(session => RaceStore.IsUnrelatedAsync(session, name, plan.Name), cancellation);
        if (isTaken)
        {
            throw new InputException(
                $"the test runs would go into the sweep '{name}', which is stored and is not this tuning's; "
                    + "give the file another name, or rename or delete that sweep"
            );
        }
    }

    public static SweepPlan Plan(TuningPlan plan, SolverSetting winner)
    {
        SolverSetting[] settings =
        [
            .. plan.Spaces.Select(space => space.Defaults).Prepend(winner).DistinctBy(setting => setting.ToString()),
        ];
        var seedCount = Math.Clamp(RunsPerSet / plan.TestInstances.Count, FewestSeeds, MostSeeds);
        var seeds = plan.Seeds ?? [.. Enumerable.Range(1, seedCount).Select(seed => (long)seed)];
        return new SweepPlan(
            NameOf(plan),
            plan.Problem,
            plan.Text,
            plan.StopAtOptimum,
            plan.TestInstances,
            settings,
            seeds,
            (instance, setting, seed) => plan.Includes(plan.Instances.Count + instance, settings[setting], seeds[seed])
        )
        {
            Prove = RaceDriver.ProveRuleOf(plan),
        };
    }

    /// <summary>The plan's own runs. The sweep may also hold those of an earlier winner, or of other test instances.</summary>
    public static Selection Select(SweepSnapshot snapshot, SweepPlan plan, SolverCatalog solvers)
    {
        var sweep = snapshot.Sweep;
        var names = plan.Instances.Select(instance => instance.Name).ToHashSet();
        var settings = plan
            .Settings.Select(setting => (setting.Solver.Name, setting.Solver.Revision, setting.Parameters.ToJson()))
            .ToHashSet();
        var part = sweep with
        {
            Instances = [.. sweep.Instances.Where(instance => names.Contains(instance.Name))],
            Settings = [.. sweep.Settings.Where(set => settings.Contains((set.Solver, set.Revision, set.Json)))],
        };
        return Selection.Of(snapshot.Narrowed(part), solvers, conditions: []);
    }
}
