using CstGrid.Analysis.Tables;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>What a reader must know of several sweeps that were made one. All of it is about the chosen runs.</summary>
internal sealed class UnionNotes(SweepOutline sweep, SweepUnion union)
{
    private const int MostToName = 3;

    /// <summary>True when some of the chosen sets come from a tuning.</summary>
    public bool HasRaces => OnRaces().Any();

    /// <returns>Null for a single sweep.</returns>
    public static UnionNotes? Of(SweepOutline sweep) => sweep.Union is { } union ? new UnionNotes(sweep, union) : null;

    public IEnumerable<string> Notes() => [.. OnSharedRuns(), .. OnCoverage(), .. OnNames(), .. OnStops()];

    public IEnumerable<string> Warnings() => [.. OnRaces(), .. OnDisagreement(), .. OnDeclaredOptima()];

    /// <returns>Null when some instance is in all the sweeps, even if it was not chosen.</returns>
    public string? LackOfCommonInstances()
    {
        var parts = PartsWithSettings().ToArray();
        if (union.Members.Values.Any(members => parts.All(part => members.Any(member => member.Sweep.Id == part.Id))))
        {
            return null;
        }

        return $"sweeps {Readable.List(parts.Select(part => part.Name))} have no instance in common: instances match "
            + "when they have the same vertices, edges and costs, with both vertices and edges in the same order";
    }

    private IEnumerable<string> OnSharedRuns()
    {
        var count = SharedRuns().Sum(shared => shared.Count);
        if (count > 0)
        {
            var oldestFirst = string.Join(", then ", union.Parts.Select(part => part.Name));
            yield return $"{Readable.Count(count, "run")} {(count == 1 ? "is" : "are")} in several sweeps, and each "
                + $"counts once: from the oldest in which it neither failed nor ended too soon ({oldestFirst}).";
        }
    }

    private IEnumerable<string> OnCoverage()
    {
        var common = sweep.Instances.Count(instance => MembersOf(instance).Length == union.Parts.Count);
        if (common < sweep.Instances.Count)
        {
            yield return $"The sweeps have {common:#,0} of {Readable.Count(sweep.Instances.Count, "instance")} in "
                + "common. Rows may differ only because they cover different instances.";
        }

        foreach (var part in union.Parts.Where(part => part.Revisions.Count > 1))
        {
            yield return $"The file of sweep {part.Name} has been edited. "
                + "Runs finished under its earlier versions count too.";
        }
    }

    private IEnumerable<string> OnNames()
    {
        var renamed = sweep
            .Instances.Where(instance => instance.Name != MembersOf(instance)[0].Instance.Name)
            .ToArray();
        if (renamed.Length > 0)
        {
            var names = Readable.List(renamed.Select(instance => instance.Name), most: 4);
            yield return $"Different graphs of one name are kept apart, by their sweeps' names: {names}.";
        }

        string[] aliases =
        [
            .. from instance in sweep.Instances
            from member in MembersOf(instance)
            where member.Instance.Name != MembersOf(instance)[0].Instance.Name
            select $"{member.Instance.Name} of {member.Sweep.Name} is {instance.Name}",
        ];
        if (aliases.Length > 0)
        {
            yield return $"Instances are matched by content: {Readable.List(aliases, MostToName)}.";
        }
    }

    private IEnumerable<string> OnStops()
    {
        var names = NamesOf(instance => MembersOf(instance).DistinctBy(member => member.StopAt).Count() > 1);
        if (names is not null)
        {
            yield return $"The sweeps stop their runs at different objectives on {names}. "
                + "Compare the effort to the target there, and not that of whole runs.";
        }
    }

    private IEnumerable<string> OnRaces() =>
        PartsWithSettings()
            .Where(part => part.Race is not null)
            .Select(part =>
                $"The sets of {part.Name} were raced, and so saw different instances and seeds. "
                + "Their means do not compare, and those that stayed in the race were chosen by these very runs."
            );

    private IEnumerable<string> OnDisagreement()
    {
        var count = SharedRuns().Sum(shared => shared.Disagreeing);
        if (count > 0)
        {
            yield return $"The sweeps disagree on the objective of {Readable.Count(count, "run")}. That is to be "
                + "expected only under a time limit, or of a program that does not follow its seed.";
        }
    }

    private IEnumerable<string> OnDeclaredOptima()
    {
        var byContent = union.Members.Values.SelectMany(members => members).ToLookup(member => member.Content);
        var disputed = sweep.Instances.Where(instance => instance.Optimum is null && Claims(instance).Count() > 1);
        var disputes = disputed
            .Select(instance => $"{instance.Name} ({string.Join(", ", Claims(instance))})")
            .ToArray();
        if (disputes.Length > 0)
        {
            yield return $"THE DECLARED OPTIMA DIFFER for {Readable.List(disputes, MostToName)}. "
                + "None of them counts as the optimum.";
        }

        IEnumerable<string> Claims(StoredInstance instance) =>
            byContent[MembersOf(instance)[0].Content]
                .Where(member => member.Instance is { DeclaredOptimum: not null, DeclaredIsWrong: false })
                .DistinctBy(member => member.Instance.DeclaredOptimum)
                .Select(member =>
                    $"{instance.ExactValueOf(member.Instance.DeclaredOptimum!.Value)} in {member.Sweep.Name}"
                );
    }

    private UnionMember[] MembersOf(StoredInstance instance) => union.Members[instance.Id];

    private HashSet<int> SettingsOf(SweepOutline part) =>
        [.. part.Settings.Select(setting => setting.Id).Intersect(sweep.Settings.Select(setting => setting.Id))];

    private IEnumerable<SweepOutline> PartsWithSettings() => union.Parts.Where(part => SettingsOf(part).Count > 0);

    private IEnumerable<SharedRuns> SharedRuns()
    {
        var instances = sweep.Instances.Select(instance => instance.Id).ToHashSet();
        var settings = sweep.Settings.Select(setting => setting.Id).ToHashSet();
        return union
            .Shared.Where(cell => instances.Contains(cell.Key.Instance) && settings.Contains(cell.Key.Setting))
            .Select(cell => cell.Value);
    }

    private string? NamesOf(Func<StoredInstance, bool> applies)
    {
        var names = sweep.Instances.Where(applies).Select(instance => instance.Name).ToArray();
        return names.Length == 0 ? null : Readable.List(names, MostToName);
    }
}
