using CstGrid.Analysis.SingleRuns;
using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Problems;

namespace CstGrid.Coordinator.Commands.Local;

/// <summary>Writes an answer for people to read.</summary>
internal static class AnswerText
{
    private const int EdgesOnOneScreen = 40;
    private const int EdgesInSample = 10;

    /// <param name="shorten">Shows only the start of a long tree, which would push the summary off the screen.</param>
    public static void Write(TextWriter writer, string graphName, Answer answer, bool withTree, bool shorten)
    {
        WriteSummary(writer, graphName, answer);
        if (!withTree || answer.Tree is not { } tree)
        {
            return;
        }

        var count = tree.Length;
        var noun = answer.Instance.Graph.ComponentCount > 1 ? "forest" : "tree";
        writer.WriteLine($"\n{noun} of {Readable.Count(count, "edge")}");

        var shown = shorten && count > EdgesOnOneScreen ? EdgesInSample : count;
        foreach (var (from, to) in answer.NamedEdges(tree).Take(shown))
        {
            writer.WriteLine(Terminal.Printable($"  {from} -- {to}"));
        }

        if (shown < count)
        {
            writer.WriteLine($"  and {count - shown:N0} more; --output FILE writes them all");
        }
    }

    public static void WriteSummary(TextWriter writer, string graphName, Answer answer) =>
        FactList.Write(writer, [.. Facts(graphName, answer)]);

    private static IEnumerable<(string Label, string Value)> Facts(string graphName, Answer answer)
    {
        var vertices = Readable.Count(answer.Instance.Graph.VertexCount, "vertex", "vertices");
        var edges = Readable.Count(answer.Instance.Graph.EdgeCount, "edge");
        yield return ("graph", $"{graphName}: {vertices}, {edges}");
        yield return ("solver", $"{answer.Setting}, seed {answer.Seed}");
        if (answer.Setting.Solver.Revision is { } revision)
        {
            yield return ("revision", revision);
        }

        var objectiveLabel = answer.Instance.Problem == Problem.Regret ? "regret" : "objective Δ";
        yield return (objectiveLabel, DescribeObjective(answer));
        yield return ("lower bound", $"{answer.LowerBound}");
        if (answer.Gap is not null)
        {
            yield return ("gap", DescribeGap(answer));
        }

        if (answer.Gain is not null)
        {
            yield return ("worst-case cost", $"{answer.WorstCaseCost}");
            yield return ("gain", DescribeGain(answer));
        }

        yield return ("effort", DescribeEffort(answer));
        if (answer.Attempt is { } attempt)
        {
            yield return ("proof attempt", DescribeAttempt(answer, attempt.Seconds));
        }
    }

    private static string DescribeObjective(Answer answer) =>
        answer.Objective is null ? "none: the solver stopped before it found a tree" : $"{answer.Objective}";

    private static string DescribeGap(Answer answer) =>
        answer.IsOptimal ? "0, proven optimal" : $"{answer.Gap} ({Percent(answer.GapPercent)} of the objective)";

    private static string DescribeGain(Answer answer)
    {
        var hasShare = answer.GainPercent is not null && answer.Gain != 0;
        var share = hasShare ? $" ({Percent(answer.GainPercent)})" : "";
        return $"{answer.Gain}{share} on the midpoint tree, whose regret is {answer.MidpointRegret}";
    }

    private static string DescribeEffort(Answer answer)
    {
        var run = answer.Run;
        var text = $"{Readable.Count(run.Iterations, "iteration")} in {Readable.Duration(run.Seconds)}";
        if (run.Best is { } best)
        {
            text += $"; best after {best.Iteration:N0} in {Readable.Duration(best.Seconds)}";
        }

        if (answer.Interrupted && answer.Attempt is null)
        {
            text += "; interrupted";
        }

        return text;
    }

    private static string DescribeAttempt(Answer answer, double seconds)
    {
        var text = $"bound {answer.AttemptBound} in {Readable.Duration(seconds)}";
        if (answer.IsTreeFromAttempt)
        {
            text += $"; it found this tree, and the solver reached {answer.SolverObjective}";
        }
        else if (answer.IsAttemptBetter)
        {
            text += $"; it reached {answer.AttemptObjective} with a tree of its own, which --json includes";
        }

        if (answer.Interrupted)
        {
            text += "; interrupted";
        }

        return text;
    }

    private static string Percent(decimal? percent) => Readable.Percent((double?)percent ?? double.NaN);
}
