using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Summaries;
using CstGrid.Analysis.Tables;
using CstGrid.Storage.Tunings;

namespace CstGrid.Analysis.Races;

/// <summary>What a tuning found, or has found so far.</summary>
public sealed class RaceResult
{
    private readonly Summary _bySetting;

    // By the set's number in the race. A set that the selection leaves out has none.
    private readonly Dictionary<int, RunGroup> _groups = [];

    /// <param name="bySetting">Has a row for each parameter set.</param>
    internal RaceResult(RaceRecord record, Summary bySetting)
    {
        Record = record;
        _bySetting = bySetting;
        var judged = bySetting.Judged;
        var groups = bySetting.Groups.ToDictionary(group =>
        {
            var setting = judged.Sweep.Settings[group.IndexIn(judged.Dimensions.AllParameters)];
            return (setting.Solver, setting.Revision, setting.Json);
        });
        foreach (var (number, set) in record.Sets.Index())
        {
            var space = record.Spaces[set.Space];
            if (groups.TryGetValue((space.Solver, space.Revision, set.Parameters), out var group))
            {
                _groups.Add(number, group);
            }
        }
    }

    public string Finding
    {
        get
        {
            if (Record.Latest is not { Leader: { } leader } standings)
            {
                return Record.Finish is null
                    ? "The race has no leader yet."
                    : "The race has no winner: every set failed.";
            }

            var verb = Record.Finish is null ? "leads" : "wins";
            var sets = Readable.Count(standings.Order.Length + standings.Failed.Length, "parameter set");
            var basis = $"{Readable.Count(standings.Seen, "run")} of {sets}";
            return $"{Record.Sets[leader].Label} {verb} by {Record.Metric}, after {basis}. {DescribeRivals(standings)}";
        }
    }

    /// <summary>Why the figures of <see cref="Finalists"/> are not the ones to publish.</summary>
    public static string Optimism =>
        "The winner's own figure is optimistic, since the same runs chose it. "
        + "One to publish comes from other graphs, listed under 'test' in the file's 'tune'.";

    internal RaceRecord Record { get; }

    private int[] Alive => [.. (Record.Latest?.Alive ?? []).Where(IsShown)];

    private Measure[] Figures
    {
        get
        {
            var error = _bySetting.Judged.HasRelativeErrors ? "mean_error_percent" : "mean_gap";
            string[] names = Record.Metric switch
            {
                "seconds" => ["runs", "successes", "ert_seconds"],
                "iterations" => ["runs", "successes", "ert_iterations"],
                _ => ["runs", error],
            };
            return Array.ConvertAll(names, Measures.Find);
        }
    }

    /// <exception cref="InvalidOperationException">The sweep is no tuning.</exception>
    public static async Task<RaceResult> OfAsync(Selection selection)
    {
        var record = selection.Sweep.Race ?? throw new InvalidOperationException($"{selection.Title} is no tuning");

        // ERT is summed over sorted efforts. A race has so few runs that they take a few megabytes at most.
        var holdsRuns = record.Metric is "seconds" or "iterations";
        var bySetting = await Summary.ReadAsync(
            selection,
            Target.Default,
            [selection.Dimensions.AllParameters],
            holdsRuns
        );
        return new RaceResult(record, bySetting);
    }

    /// <summary>The sets that are alive, best first.</summary>
    public DisplayTable Finalists(int mostRows)
    {
        var figures = Figures;
        var headings = figures.Select(measure => DisplayColumn.Numeric(measure.Heading(_bySetting.Judged.TargetNoun)));
        var rows = Alive.Take(mostRows).Select(Cells);
        return new DisplayTable([DisplayColumn.Numeric("place"), DisplayColumn.Text("set"), .. headings], [.. rows]);

        string[] Cells(int set) =>
            [$"{PlaceOf(set)}", Record.Sets[set].Label, .. figures.Select(measure => measure.Show(_groups[set]))];
    }

    /// <summary>The footnotes to <see cref="Finalists"/>.</summary>
    public IEnumerable<string> Notes(int mostRows)
    {
        if (Alive.Length > mostRows)
        {
            yield return $"These are the first {mostRows} of {Alive.Length} sets alive.";
        }

        if (Alive.Length > 1)
        {
            yield return "Each figure is over the set's own runs, which met different instances. "
                + "The places allow for that, and for the runs of similar sets.";
        }

        if (Record.Metric == "error" && _bySetting.Judged.UsesBestKnown)
        {
            yield return $"{Measure.AtLeastMark} marks an error from a best known value. The true one may be greater.";
        }

        if (Record.Latest is { Failed: [_, ..] failed })
        {
            var labels = Readable.List(failed.Select(set => Record.Sets[set].Label), most: 3);
            yield return $"Dropped because a run failed: {labels}.";
        }
    }

    /// <summary>Every judged set, best first.</summary>
    internal Table ToTable()
    {
        var standings = Record.Latest;
        var columns = new ExportColumns<int>();
        columns.Add(new Column("place", ColumnType.Whole), set => (long)PlaceOf(set));
        columns.AddText("solver", set => Record.Spaces[Record.Sets[set].Space].Solver);
        columns.AddText("parameters", set => Record.Sets[set].Parameters);
        columns.AddFlag("alive", set => standings?.Alive.Contains(set) == true);
        foreach (var measure in Figures)
        {
            columns.Add(measure.Column, set => measure.Cell(_groups[set]));
        }

        return new Table(columns.All, (standings?.Order ?? []).Where(IsShown).Select(columns.RowOf));
    }

    /// <summary>Whether the set has a stored run in the selection.</summary>
    internal bool IsShown(int set) => _groups.ContainsKey(set);

    /// <summary>Counted from 1; 0 for a set that has none.</summary>
    internal int PlaceOf(int set) => Array.IndexOf(Record.Latest?.Order ?? [], set) + 1;

    private static string DescribeRivals(Standings standings)
    {
        var rivals = standings.Alive.Length - 1;
        if (standings.Order.Length == 1)
        {
            return "It has no rival.";
        }

        if (rivals == 0)
        {
            return "Every other set is worse.";
        }

        var isEveryone = standings.Alive.Length == standings.Order.Length;
        return isEveryone
            ? "No other set can be told apart from it."
            : $"{Readable.Count(rivals, "other set")} cannot be told apart from it.";
    }
}
