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
            var key =
                ((long)instanceClasses[runs[position].Instance] * settingClasses.Length)
                + settingClasses[runs[position].Setting];
            (CollectionsMarshal.GetValueRefOrAddDefault(members, key, out _) ??= []).Add(position);
        }

        var groups = members.Values.Select(positions => new RunGroup(judged, positions));
        return
        [
            .. by.Aggregate(groups.OrderBy(_ => 0), (ordered, dimension) =>
                ordered.ThenBy(group => dimension.PlaceOf(group.IndexIn(dimension)))
            ),
        ];
    }

    // Instances, or settings, that agree in every one of the columns get the same number.
    private static int[] Classes(IEnumerable<Dimension> columns, int count)
    {
        Dictionary<string, int> numbers = [];
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => string.Join(',', columns.Select(column => column.PlaceOf(index))))
                .Select(places => numbers.TryAdd(places, numbers.Count) ? numbers.Count - 1 : numbers[places]),
        ];
    }
}
