using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Submission;

namespace CstGrid.Coordinator.Running;

/// <summary>Says what a submission adds to, and takes from, a stored sweep.</summary>
internal static class ChangeReport
{
    public static string Describe(SweepChanges changes) => Join(Lines(changes));

    public static string Preview(SweepChanges changes) =>
        Join([
            .. Lines(changes),
            $"  instances: {Readable.List(changes.Plan.Instances.Select(instance => instance.Name), most: 10)}",
            .. changes.Plan.Settings.Take(50).Select(setting => $"  {setting}"),
            .. changes.Plan.Settings.Count > 50 ? ["  ..."] : Array.Empty<string>(),
            $"Would queue {Readable.Count(changes.Missing, "run")}, very roughly {Readable.Duration(changes.MissingSeconds, "F0")} on one core. Nothing was stored.",
        ]);

    private static string Join(IEnumerable<string> lines) =>
        string.Join('\n', lines.Select(line => Terminal.Printable(line)));

    private static IEnumerable<string> Lines(SweepChanges changes)
    {
        var plan = changes.Plan;
        var planned = changes.Finished + changes.Waiting + changes.Missing;
        var excluded = ((long)plan.Instances.Count * plan.Settings.Count * plan.Seeds.Count) - planned;
        yield return $"{plan.Name}: {Readable.Count(planned, "run")} ({Readable.Count(plan.Instances.Count, "instance")} × "
            + $"{Readable.Count(plan.Settings.Count, "parameter set")} × {Readable.Count(plan.Seeds.Count, "seed")}{(excluded > 0 ? $", less {excluded:#,0} excluded" : "")})";
        if (changes.Stored.Row is null)
        {
            yield break;
        }

        yield return $"  {changes.Finished:#,0} finished already, {changes.Waiting:#,0} waiting, {changes.Missing:#,0} new";
        var (added, dropped) = (changes.NewInstances.ToArray(), changes.DroppedInstances.ToArray());
        (string Label, IEnumerable<string> Items)[] differences =
        [
            ("new instances", added.Except(dropped)),
            ("changed instances (earlier results stay, as NAME@HASH)", added.Intersect(dropped)),
            ("instances no longer in the file", dropped.Except(added)),
            ("new parameter sets", changes.NewSettings),
            ("parameter sets no longer in the file", changes.DroppedSettings),
            ("new seeds", changes.NewSeeds.Select(seed => Readable.Exact(seed))),
        ];
        foreach (var (label, items) in differences.Where(difference => difference.Items.Any()))
        {
            var count = items.Count();
            yield return $"  {label}: {string.Join(", ", items.Take(5))}{(count > 5 ? $" and {count - 5:#,0} more" : "")}";
        }

        if (changes.Withdrawn + changes.FinishedOutsideFile > 0)
        {
            yield return $"  no longer in the file: {Readable.Count(changes.Withdrawn, "unfinished run")}, withdrawn, and {changes.FinishedOutsideFile:#,0} finished, whose results stay";
        }
    }
}
