using CstGrid.Analysis.Progress;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Submission;

namespace CstGrid.Coordinator.Running;

/// <summary>Says what a submission adds to, and takes from, a stored sweep.</summary>
internal static class ChangeReport
{
    private const int MostInstancesShown = 10;
    private const int MostSettingsShown = 50;
    private const int MostDifferencesShown = 5;

    public static string Describe(SweepChanges changes) => Join(Lines(changes));

    /// <summary>The description, with what the plan holds and how long it would take.</summary>
    public static string Preview(SweepChanges changes)
    {
        var plan = changes.Plan;
        var lines = Lines(changes);

        var instanceNames = plan.Instances.Select(instance => instance.Name);
        lines.Add($"  instances: {Readable.List(instanceNames, MostInstancesShown)}");
        lines.AddRange(plan.Settings.Take(MostSettingsShown).Select(setting => $"  {setting}"));
        if (plan.Settings.Count > MostSettingsShown)
        {
            lines.Add("  ...");
        }

        var runs = Readable.Count(changes.Missing, "run");
        var duration = Readable.Duration(changes.MissingSeconds, "F0");
        lines.Add($"Would queue {runs}, very roughly {duration} on one core. Nothing was stored.");
        return Join(lines);
    }

    private static string Join(IEnumerable<string> lines) =>
        string.Join('\n', lines.Select(line => Terminal.Printable(line)));

    private static List<string> Lines(SweepChanges changes)
    {
        List<string> lines = [Headline(changes)];
        AddAttempts(lines, changes.Attempts);
        if (changes.IsNewSweep)
        {
            return lines;
        }

        lines.Add(
            $"  {changes.Finished:#,0} finished already, {changes.Waiting:#,0} waiting, {changes.Missing:#,0} new"
        );

        // An instance whose graph has changed is both added and dropped, under one name.
        var added = changes.NewInstances.ToArray();
        var dropped = changes.DroppedInstances.ToArray();
        AddDifference(lines, "new instances", added.Except(dropped));
        AddDifference(lines, "changed instances (earlier results stay, as NAME@HASH)", added.Intersect(dropped));
        AddDifference(lines, "instances no longer in the file", dropped.Except(added));
        var revised = changes.RevisedSolvers.Select(key => key.Name);
        AddDifference(lines, "edited solvers, which run afresh (earlier results stay, under their revision)", revised);
        AddDifference(lines, "new parameter sets", changes.NewSettings);
        AddDifference(lines, "parameter sets no longer in the file", changes.DroppedSettings);
        AddDifference(lines, "new seeds", changes.NewSeeds.Select(seed => Readable.Exact(seed)));

        if (changes.Withdrawn + changes.FinishedOutsideFile > 0)
        {
            var withdrawn = Readable.Count(changes.Withdrawn, "unfinished run");
            var finished = $"{changes.FinishedOutsideFile:#,0} finished";
            lines.Add($"  no longer in the file: {withdrawn}, withdrawn, and {finished}, whose results stay");
        }

        if (changes.OutdatedRuns.Count > 0)
        {
            var outdated = Readable.Count(changes.OutdatedRuns.Count, "finished run");
            var redone = changes.OutdatedRuns.Count - changes.OutdatedOutsideFile;
            lines.Add($"  told to stop at a value that no longer holds: {outdated}, discarded; {redone:#,0} run again");
        }

        return lines;
    }

    private static void AddAttempts(List<string> lines, AttemptChanges attempts)
    {
        if (attempts.AreUnaffordable)
        {
            lines.Add("  too many instances, for runs this short, to try to prove their optima; set prove: to a time");
        }

        if (attempts.Effort is { } effort && attempts.NewCount > 0)
        {
            lines.Add($"  {OptimaReport.DescribeAttempts(attempts.NewCount, effort)}");
        }
    }

    private static string Headline(SweepChanges changes)
    {
        var plan = changes.Plan;
        var instances = Readable.Count(plan.Instances.Count, "instance");
        var settings = Readable.Count(plan.Settings.Count, "parameter set");
        var seeds = Readable.Count(plan.Seeds.Count, "seed");
        var breakdown = $"{instances} × {settings} × {seeds}";

        var combinations = (long)plan.Instances.Count * plan.Settings.Count * plan.Seeds.Count;
        var planned = changes.Finished + changes.Waiting + changes.Missing;
        if (combinations > planned)
        {
            breakdown += $", less {combinations - planned:#,0} excluded";
        }

        return $"{plan.Name}: {Readable.Count(planned, "run")} ({breakdown})";
    }

    private static void AddDifference(List<string> lines, string label, IEnumerable<string> items)
    {
        var count = items.Count();
        if (count == 0)
        {
            return;
        }

        var shown = string.Join(", ", items.Take(MostDifferencesShown));
        var more = count > MostDifferencesShown ? $" and {count - MostDifferencesShown:#,0} more" : "";
        lines.Add($"  {label}: {shown}{more}");
    }
}
