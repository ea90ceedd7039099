using System.Runtime.InteropServices;
using CstGrid.Analysis.Judging;

namespace CstGrid.Analysis.Summaries;

internal static class Grouping
{
    /// <summary>Splits runs by their values in the given columns, and orders the groups by those values.</summary>
    public static RunGroup[] Split(JudgedSweep judged, params IReadOnlyList<Dimension> by)
    {
        var instanceClasses = Classes(by.Where(dimension => dimension.OfInstance), judged.Sweep.Instances.Count);
        var settingClasses = Classes(by.Where(dimension => !dimension.OfInstance), judged.Sweep.Settings.Count);

        Dictionary<long, List<int>> members = [];
        var runs = CollectionsMarshal.AsSpan(judged.Runs);
        for (var position = 0; position < runs.Length; position++)
        {
            ref readonly var run = ref runs[position];
            var key = ((long)instanceClasses[run.Instance] * settingClasses.Length) + settingClasses[run.Setting];
            if (!members.TryGetValue(key, out var positions))
            {
                positions = [];
                members.Add(key, positions);
            }

            positions.Add(position);
        }

        var groups = members.Values.Select(positions => new RunGroup(judged, positions));
        var inColumnOrder = Comparer<RunGroup>.Create((left, right) => Compare(left, right, by));
        return [.. groups.Order(inColumnOrder)];
    }

    private static int Compare(RunGroup left, RunGroup right, IReadOnlyList<Dimension> by)
    {
        foreach (var dimension in by)
        {
            var order = left.PlaceIn(dimension).CompareTo(right.PlaceIn(dimension));
            if (order != 0)
            {
                return order;
            }
        }

        return 0;
    }

    // Instances, or settings, that agree in every one of the columns get the same number.
    private static int[] Classes(IEnumerable<Dimension> columns, int count)
    {
        Dictionary<string, int> numbers = [];
        var classes = new int[count];
        for (var index = 0; index < count; index++)
        {
            var places = string.Join(',', columns.Select(column => column.PlaceOf(index)));
            numbers.TryAdd(places, numbers.Count);
            classes[index] = numbers[places];
        }

        return classes;
    }
}
