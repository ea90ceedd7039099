using CstGrid.Core.Solving;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Instances;
using CstGrid.Planning.Spaces;

namespace CstGrid.Planning.SweepFiles;

/// <summary>Turns a sweep file that was read for tuning into its plan.</summary>
internal static class TuningPlanner
{
    /// <returns>Null when there was a mistake.</returns>
    public static TuningPlan? Plan(
        SweepDefinition sweep,
        string text,
        Findings findings,
        CancellationToken cancellation
    )
    {
        var section = sweep.Tuning!;
        var training = Load(sweep.Instances, findings, cancellation);
        var test = Load(section.Test, findings, cancellation);
        CheckApart(training, test, findings);
        if (findings.MistakeCount > 0)
        {
            return null;
        }

        ListedInstance[] instances = [.. training, .. test];
        var seeds = sweep.Seeds.IsGiven ? sweep.Seeds.Expand(findings) : null;
        CheckExclusions(sweep.Exclusions, instances, seeds, findings);
        var filter = new SettingFilter(sweep.Exclusions, instances, training.Count, seeds);
        var spaces = sweep
            .Solvers.Select(entry => SpaceOf(entry, filter, findings, cancellation))
            .OfType<SolverSpace>()
            .ToArray();
        if (spaces.Length == 0)
        {
            throw new MistakeException(sweep.Exclusions[0].Line, "exclude leaves no run");
        }

        var extremes = spaces.SelectMany(space => space.Extremes(), (space, setting) => (space.Line, setting));
        ScaledRanges.Check(extremes, instances, filter, findings);
        if (findings.MistakeCount > 0)
        {
            return null;
        }

        return new TuningPlan(
            sweep.Name,
            sweep.Problem,
            text,
            sweep.StopAtOptimum,
            sweep.Prove,
            [.. training.Select(instance => instance.ToPlanned())],
            [.. test.Select(instance => instance.ToPlanned())],
            spaces,
            seeds,
            section.Budget!,
            section.Metric,
            section.Seed,
            Allows,
            Includes
        );

        // An exclusion may have hidden an extreme from the check, and not a value next to it.
        bool Fits(int instance, SolverSetting setting) => ScaledRanges.Fit(setting, instances[instance].Graph);

        bool Includes(int instance, SolverSetting setting, long seed) =>
            filter.Includes(instance, setting, seed) && Fits(instance, setting);

        bool Allows(SolverSetting setting) =>
            setting.Parameters.IsScaled
                ? Enumerable.Range(0, training.Count).Any(at => Fits(at, setting) && filter.Allows(setting, at))
                : filter.Allows(setting);
    }

    private static IReadOnlyList<ListedInstance> Load(
        IEnumerable<InstanceEntry> entries,
        Findings findings,
        CancellationToken cancellation
    )
    {
        var list = new InstanceList(findings);
        foreach (var entry in entries)
        {
            list.Add(entry, cancellation);
        }

        return list.Instances;
    }

    /// <summary>Records, for each item under <c>test</c>, the first instance that is not new.</summary>
    private static void CheckApart(
        IReadOnlyList<ListedInstance> training,
        IReadOnlyList<ListedInstance> test,
        Findings findings
    )
    {
        if (test.Count == 0)
        {
            return;
        }

        var byName = training.ToDictionary(instance => instance.Name);
        var byContent = training.ToLookup(instance => instance.Loaded.Instance, new SameContent());
        foreach (var item in test.GroupBy(instance => instance.FirstLine))
        {
            if (item.Select(Objection).OfType<string>().FirstOrDefault() is { } objection)
            {
                findings.AddMistake(item.Key, objection);
            }
        }

        string? Objection(ListedInstance instance)
        {
            if (byContent[instance.Loaded.Instance].FirstOrDefault() is { } twin)
            {
                var advice = instance.Family.Generator is null
                    ? ""
                    : "; give this item another 'seed' or other parameters";
                return $"test instance {instance.Name} is the same graph as {twin.Name} from line {twin.FirstLine}, "
                    + $"which is tuned on{advice}";
            }

            return byName.TryGetValue(instance.Name, out var namesake)
                ? $"two different instances are called '{instance.Name}' "
                    + $"(the other is from line {namesake.FirstLine}); give each its own 'name'"
                : null;
        }
    }

    private static void CheckExclusions(
        IReadOnlyList<Exclusion> exclusions,
        ListedInstance[] instances,
        long[]? seeds,
        Findings findings
    )
    {
        foreach (var exclusion in exclusions)
        {
            SweepSize.CheckExclusionTests(
                exclusion.Line,
                (double)exclusions.Count * (instances.Length + (seeds?.Length ?? 0))
            );
            if (!instances.Any(exclusion.MatchesInstance))
            {
                RunFilter.NoticeNoMatch(exclusion, "instance", findings);
            }
            else if (seeds?.Any(exclusion.MatchesSeed) == false)
            {
                RunFilter.NoticeNoMatch(exclusion, "seed", findings);
            }
        }
    }

    /// <returns>Null when exclusions leave the entry no run.</returns>
    private static SolverSpace? SpaceOf(
        SolverEntry entry,
        SettingFilter filter,
        Findings findings,
        CancellationToken cancellation
    )
    {
        var space = entry.Space!;
        if (entry.Sample is not null)
        {
            var draws = entry.Sample.Draw(space, filter.Allows, findings, cancellation);
            return draws.Count == 0 ? null : space.Only(draws);
        }

        if (Sampler.Draw(space, seed: 1, filter.Allows, cancellation).Any())
        {
            return space;
        }

        findings.Notice(entry.Line, "exclude leaves this item no run");
        return null;
    }
}
