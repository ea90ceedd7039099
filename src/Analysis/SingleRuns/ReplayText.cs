using CstGrid.Analysis.Tables;
using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;

namespace CstGrid.Analysis.SingleRuns;

/// <summary>How a replay compares with its stored run, as a table and in words.</summary>
public static class ReplayText
{
    private const string SamePath = "The replay matches the stored run, improvement by improvement.";
    private const string SameObjective = "The replay reached the stored objective.";

    private static readonly DisplayColumn[] Columns =
    [
        DisplayColumn.Text(""),
        DisplayColumn.Numeric("objective"),
        DisplayColumn.Numeric("iterations"),
        DisplayColumn.Numeric("iterations\nto best"),
        DisplayColumn.Numeric("improvements"),
        DisplayColumn.Numeric("run time"),
    ];

    /// <summary>A sentence for each scaled value, on what it comes to.</summary>
    public static IEnumerable<string> ScaledValues(this Replay replay)
    {
        var graph = replay.Content.Graph;
        foreach (
            var (parameter, value) in replay.WrittenSetting.Parameters.Entries.Where(entry => entry.Value.IsScaled)
        )
        {
            var size =
                value.Scaling == Scaling.PerVertex ? $"{graph.VertexCount} vertices" : $"{graph.EdgeCount} edges";
            var number = parameter.Format(value.On(parameter, graph.VertexCount, graph.EdgeCount));
            yield return $"With {size}, {value.Format(parameter)} comes to {parameter.Name}={number}.";
        }
    }

    /// <summary>A row for the stored run, and one for the replay's result.</summary>
    public static DisplayTable Beside(this Replay replay, RunResult result)
    {
        var stored = replay.Stored;
        var storedRow = Row("stored", stored.Objective, stored.Iterations, stored.Improvements, stored.Seconds);
        var replayedRow = Row("replayed", result.Objective, result.Iterations, result.Improvements, result.Seconds);
        return new DisplayTable(Columns, [storedRow, replayedRow]);

        string[] Row(
            string name,
            long? objective,
            long? iterations,
            IReadOnlyList<Improvement> steps,
            double? seconds
        ) =>
            [
                name,
                objective is { } units ? Readable.Exact(replay.StoredInstance.ExactValueOf(units)) : Readable.Missing,
                Readable.ExactOrMissing(iterations),
                steps.Count > 0 ? Readable.Exact(steps[^1].Iteration) : Readable.Missing,
                Readable.Exact(steps.Count),
                Readable.Duration(seconds ?? double.NaN),
            ];
    }

    public static string Verdict(this Replay replay, RunResult result)
    {
        if (replay.Setting.Solver.Revision is not null && replay.Stored.Error is null)
        {
            return VerdictOnProgram(replay, result);
        }

        if (replay.Matches(result))
        {
            return replay.IsExact ? SamePath : SameObjective;
        }

        if (replay.Stored.Error is not null)
        {
            return $"The replay DIFFERS: it finished, but the stored run failed ({replay.Stored.Error}). "
                + "cstgrid retry runs failed runs again.";
        }

        if (replay.IsExact)
        {
            return "The replay DIFFERS from the stored run, "
                + $"which CstGrid {replay.Worker.ProgramVersion} made on {replay.Worker.Host}.";
        }

        return "The replay DIFFERS, as it may: under a time limit, "
            + $"the result of {replay.Setting.Solver.Name} depends on the machine's speed.";
    }

    private static string VerdictOnProgram(Replay replay, RunResult result)
    {
        if (replay.TookSamePath(result))
        {
            return SamePath;
        }

        var name = replay.Setting.Solver.Name;
        var outcome = replay.Matches(result) ? SameObjective : "The replay DIFFERS from the stored run.";
        if (replay.NearedTimeLimit)
        {
            return $"{outcome} A run of an outside program that its time limit ends cannot be repeated exactly: "
                + $"how far {name} gets depends on the machine's speed.";
        }

        return $"{outcome} {name} took another path, though the stored run ended well within its time limit. "
            + $"`cstgrid solvers check {name}` tests whether its seed repeats.";
    }
}
