using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Solving;
using CstGrid.Formats;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Spaces;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>Turns a sweep file into a plan.</summary>
public static class SweepFile
{
    /// <returns>Null when there was a mistake.</returns>
    private delegate T? Planner<T>(
        SweepDefinition sweep,
        string text,
        Findings findings,
        CancellationToken cancellation
    );

    /// <summary>Reads every key, checks the sizes, and only then expands, generates and loads.</summary>
    /// <param name="notice">Called only when the file has no mistakes.</param>
    /// <exception cref="InputException">Lists every mistake as "file:line: cause".</exception>
    public static SweepPlan Load(
        string path,
        SolverCatalog solvers,
        Action<string> notice,
        CancellationToken cancellation
    ) => Load(path, solvers, isTuning: false, Expand, notice, cancellation);

    /// <summary>As <see cref="Load"/>, for a file with a <c>tune</c> section. Its sets are not listed.</summary>
    /// <param name="notice">Called only when the file has no mistakes.</param>
    /// <exception cref="InputException">Lists every mistake as "file:line: cause".</exception>
    public static TuningPlan LoadTuning(
        string path,
        SolverCatalog solvers,
        Action<string> notice,
        CancellationToken cancellation
    ) => Load(path, solvers, isTuning: true, TuningPlanner.Plan, notice, cancellation);

    private static T Load<T>(
        string path,
        SolverCatalog solvers,
        bool isTuning,
        Planner<T> planner,
        Action<string> notice,
        CancellationToken cancellation
    )
        where T : class
    {
        var findings = new Findings(path);
        var plan = ReadPlan(path, solvers, isTuning, planner, findings, cancellation);
        if (plan is null)
        {
            throw new InputException(findings.DescribeMistakes());
        }

        foreach (var message in findings.Notices)
        {
            notice(message);
        }

        return plan;
    }

    /// <returns>Null when there was a mistake.</returns>
    private static T? ReadPlan<T>(
        string path,
        SolverCatalog solvers,
        bool isTuning,
        Planner<T> planner,
        Findings findings,
        CancellationToken cancellation
    )
        where T : class
    {
        var text = TextDecoding.ReadAllText(path, SweepLimits.MaxFileBytes);
        var root = YamlTree.Parse(text, findings);
        if (root is null)
        {
            return null;
        }

        var sweep = SweepDefinition.Read(root, path, solvers, isTuning, findings, cancellation);
        if (sweep is null || !SweepSize.IsWithinLimits(sweep, findings))
        {
            return null;
        }

        return findings.Try(root.Line, () => planner(sweep, text, findings, cancellation));
    }

    private static SweepPlan? Expand(
        SweepDefinition sweep,
        string text,
        Findings findings,
        CancellationToken cancellation
    )
    {
        // Instances are loaded even after a mistake elsewhere, so that one attempt reports theirs too.
        var instanceList = new InstanceList(findings);
        foreach (var entry in sweep.Instances)
        {
            instanceList.Add(entry, cancellation);
        }

        if (findings.MistakeCount > 0)
        {
            return null;
        }

        var instances = instanceList.Instances;
        var seeds = sweep.Seeds.Expand(findings);
        var filter = new SettingFilter(sweep.Exclusions, instances, instances.Count, seeds);
        var settings = SolverEntry.ExpandAll(sweep.Solvers, filter.Allows, findings, cancellation);
        if (settings.Count == 0)
        {
            throw new MistakeException(sweep.Exclusions[0].Line, "exclude leaves no run");
        }

        // A file of many graphs was counted as one before.
        SweepSize.CheckRuns(sweep.Seeds.Line, instances.Count, settings.Count, seeds.Length);

        SolverSetting[] sets = [.. settings.Select(listed => listed.Setting)];
        var includes = RunFilter.Build(sweep.Exclusions, instances, sets, seeds, findings);
        ScaledRanges.Check(settings, instances, filter, findings);
        if (findings.MistakeCount > 0)
        {
            return null;
        }

        var planned = instances.Select(instance => instance.ToPlanned()).ToArray();
        return new SweepPlan(sweep.Name, sweep.Problem, text, sweep.StopAtOptimum, planned, sets, seeds, includes)
        {
            Prove = sweep.Prove,
        };
    }
}
