using System.Diagnostics;
using System.Globalization;
using CstGrid.Planning.Spaces;

namespace CstGrid.Bench.Tuners;

/// <summary>Runs irace through <c>irace.R</c>, and answers its questions from a table.</summary>
internal static class Irace
{
    /// <param name="test">F-test or t-test.</param>
    /// <returns>The winner of each repeat.</returns>
    public static int[] Winners(RunTable table, int budget, string test, int repeats)
    {
        var kept = $"{table.Stem}.{budget}-{test}-{repeats}.winners";
        if (!File.Exists(kept))
        {
            File.WriteAllLines(kept, Run(table, budget, test, repeats).Select(set => $"{set}"));
        }

        return [.. File.ReadLines(kept).Select(Whole)];
    }

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static List<int> Run(RunTable table, int budget, string test, int repeats)
    {
        WriteSpace(table);
        WriteDefaults(table);
        var plan = table.Plan;
        var script = Path.Combine(AppContext.BaseDirectory, "irace.R");
        string[] numbers = [$"{plan.Instances.Count}", $"{plan.Seeds.Count}", $"{budget}", $"{repeats}"];
        var start = new ProcessStartInfo("Rscript", [script, table.Stem, test, .. numbers])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start);
        var sets = table.Sets.Index().ToDictionary(entry => KeyOf(entry.Item), entry => entry.Index);
        List<int> winners = [];
        while (process.StandardOutput.ReadLine() is { } line)
        {
            var words = line.Split(' ');
            if (words is ["run", var set, var pair])
            {
                var (instance, seed) = Math.DivRem(Whole(pair) - 1, plan.Seeds.Count);
                var cost = table.Score(sets[set], instance, plan.Seeds[seed]);
                process.StandardInput.WriteLine(cost.ToString(CultureInfo.InvariantCulture));
            }
            else if (words is ["winner", var winner])
            {
                winners.Add(sets[winner]);
            }
        }

        return winners.Count == repeats ? winners : throw new InvalidOperationException("irace failed");
    }

    private static string KeyOf(GridSet set) => string.Join(',', set.Place.Prepend(set.Space));

    private static void WriteSpace(RunTable table)
    {
        var spaces = table.Plan.Spaces;
        var choice = $"space \"\" c ({string.Join(',', Enumerable.Range(0, spaces.Count))})";
        File.WriteAllLines($"{table.Stem}.parameters", spaces.SelectMany(Declarations).Prepend(choice));

        IEnumerable<string> Declarations(SolverSpace space, int number)
        {
            var condition = spaces.Count > 1 ? $" | space == \"{number}\"" : "";
            return space.Axes.Select((axis, index) => $"p{number}_{index} \"\" {Domain(axis)}{condition}");
        }
    }

    private static void WriteDefaults(RunTable table)
    {
        if (table.Defaults.Length == 0)
        {
            return;
        }

        var columns = table.Plan.Spaces.SelectMany(
            (space, number) => space.Axes.Select((_, axis) => (Space: number, Axis: axis))
        );
        var header = columns.Select(column => $"p{column.Space}_{column.Axis}").Prepend("space");
        var sets = table.Defaults.Select(set => table.Sets[set]);
        var rows = sets.Select(set => columns.Select(column => Cell(set, column)).Prepend($"{set.Space}"));
        File.WriteAllLines($"{table.Stem}.defaults", rows.Prepend(header).Select(row => string.Join(' ', row)));

        static string Cell(GridSet set, (int Space, int Axis) column) =>
            column.Space == set.Space ? $"{set.Place[column.Axis]}" : "NA";
    }

    // Numbers go by their place in the list, so irace sees the same distances as the tuner.
    private static string Domain(Axis axis) =>
        axis.IsOrdered ? $"i (0, {axis.Count - 1})" : $"c ({string.Join(',', Enumerable.Range(0, (int)axis.Count))})";
}
