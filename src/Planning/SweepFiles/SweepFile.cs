using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Formats;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>Turns a sweep file into a plan.</summary>
public static class SweepFile
{
    /// <summary>Reads every key, checks the sizes, and only then expands, generates and loads.</summary>
    /// <param name="notice">Called only when the file has no mistakes.</param>
    /// <exception cref="InputException">Lists every mistake as "file:line: cause".</exception>
    public static SweepPlan Load(
        string path,
        SolverCatalog solvers,
        Action<string> notice,
        CancellationToken cancellation
    )
    {
        var findings = new Findings(path);
        var plan = ReadPlan(path, solvers, findings, cancellation);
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
    private static SweepPlan? ReadPlan(
        string path,
        SolverCatalog solvers,
        Findings findings,
        CancellationToken cancellation
    )
    {
        var text = TextDecoding.ReadAllText(path, SweepLimits.MaxFileBytes);
        var root = YamlTree.Parse(text, findings);
        if (root is null)
        {
            return null;
        }

        var sweep = SweepDefinition.Read(root, path, solvers, findings, cancellation);
        if (sweep is null || !SweepSize.IsWithinLimits(sweep, findings))
        {
            return null;
        }

        return findings.Try(root.Line, () => Expand(sweep, text, findings, cancellation));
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
        var settings = SolverEntry.ExpandAll(sweep.Solvers, findings);
        var seeds = sweep.Seeds.Expand(findings);

        // A file of many graphs was counted as one before.
        SweepSize.CheckRuns(sweep.Seeds.Line, instances.Count, settings.Count, seeds.Length);

        var includes = RunFilter.Build(sweep.Exclusions, instances, settings, seeds, findings);
        var planned = instances.Select(instance => instance.ToPlanned()).ToArray();
        return new SweepPlan(sweep.Name, sweep.Problem, text, sweep.StopAtOptimum, planned, settings, seeds, includes)
        {
            Prove = sweep.Prove,
        };
    }
}
