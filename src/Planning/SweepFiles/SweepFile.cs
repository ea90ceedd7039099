using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Formats;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>Turns a sweep file into a plan: read every key, check the sizes, and only then expand, generate and load.</summary>
public static class SweepFile
{
    /// <param name="notice">Called only when the file has no mistakes.</param>
    /// <exception cref="InputException">Lists every mistake as "file:line: cause".</exception>
    public static SweepPlan Load(
        string path,
        SolverCatalog solvers,
        Action<string> notice,
        CancellationToken cancellation
    )
    {
        var text = TextDecoding.ReadAllText(path, SweepLimits.MaxFileBytes);
        var findings = new Findings(path);
        var plan =
            YamlTree.Parse(text, findings) is { } root
            && SweepOutline.Read(root, path, solvers, findings, cancellation) is { } outline
            && IsWithinLimits(outline, findings)
                ? findings.Try(root.Line, () => Expand(outline, text, findings, cancellation))
                : null;
        if (plan is null)
        {
            throw findings.Report();
        }

        foreach (var message in findings.Notices)
        {
            notice(message);
        }

        return plan;
    }

    private static bool IsWithinLimits(SweepOutline outline, Findings findings) =>
        findings.Passes(() => SweepSize.CheckEntries(outline.Instances))
            & findings.Passes(() => SweepSize.CheckEntries(outline.Solvers))
            & findings.Passes(() =>
                SweepSize.Check(outline.Seeds.Line, outline.Seeds.Count, SweepLimits.MaxSeeds, "seeds")
            )
        && findings.Passes(() =>
            SweepSize.CheckRuns(
                outline.Seeds.Line,
                outline.Instances.Sum(entry => entry.Count),
                outline.Solvers.Sum(entry => entry.Grid.Count),
                outline.Seeds.Count
            )
        );

    private static SweepPlan? Expand(
        SweepOutline outline,
        string text,
        Findings findings,
        CancellationToken cancellation
    )
    {
        var list = new InstanceList(findings);
        foreach (var entry in outline.Instances)
        {
            list.Add(entry, cancellation);
        }

        if (findings.MistakeCount > 0)
        {
            return null;
        }

        var (instances, settings, seeds) = (
            list.Items.ToList(),
            SolverEntry.ExpandAll(outline.Solvers, findings),
            outline.Seeds.Expand()
        );

        // A file of many graphs was counted as one before.
        SweepSize.CheckRuns(outline.Seeds.Line, instances.Count, settings.Count, seeds.Length);
        var includes = RunFilter.Build(outline.Exclusions, instances, settings, seeds, findings);
        return new SweepPlan(
            outline.Name,
            outline.Problem,
            text,
            outline.StopAtOptimum,
            [.. instances.Select(item => item.Planned)],
            settings,
            seeds,
            includes
        );
    }
}
