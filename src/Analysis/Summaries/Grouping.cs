using System.Runtime.InteropServices;
using CstGrid.Analysis.Sweeps;

namespace CstGrid.Analysis.Summaries;

internal static class Grouping
{
    /// <summary>Splits runs by their values in the given columns, and orders the groups by those values.</summary>
    public static RunGroup[] Split(JudgedSweep judged, params IReadOnlyList<Dimension> by)
    {
        var instanceClasses = Classes(by.Where(dimension => dimension.OfInstance), judged.Sweep.Instances.Count);
        var settingClasses = Classes(by.Where(dimension => !dimension.OfInstance), judged.Sweep.Settings.Count);

        // Counting first lets each group's runs be copied once, into an array of the right size.
        Dictionary<long, (int Count, JudgedRun[]? Runs)> members = [];
        foreach (ref readonly var run in CollectionsMarshal.AsSpan(judged.Runs))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(members, KeyOf(run), out _).Count++;
        }

        foreach (ref readonly var run in CollectionsMarshal.AsSpan(judged.Runs))
        {
            ref var group = ref CollectionsMarshal.GetValueRefOrNullRef(members, KeyOf(run));
            group.Runs ??= new JudgedRun[group.Count];
            group.Runs[^group.Count--] = run;
        }

        var groups = members.Values.Select(group => new RunGroup(judged, group.Runs!));
        return [.. by.Aggregate(groups.OrderBy(_ => 0), (ordered, dimension) => ordered.ThenBy(group => dimension.PlaceOf(group.IndexIn(dimension))))];

        long KeyOf(in JudgedRun run) => ((long)instanceClasses[run.Instance] * settingClasses.Length) + settingClasses[run.Setting];
    }

    // Instances, or settings, that agree in every one of the columns get the same number.
    private static int[] Classes(IEnumerable<Dimension> columns, int count)
    {
        Dictionary<string, int> numbers = [];
        return [.. Enumerable.Range(0, count)
            .Select(index => string.Join(',', columns.Select(column => column.PlaceOf(index))))
            .Select(places => numbers.TryAdd(places, numbers.Count) ? numbers.Count - 1 : numbers[places])];
    }
}
