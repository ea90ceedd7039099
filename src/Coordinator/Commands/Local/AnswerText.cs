using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Problems;

namespace CstGrid.Coordinator.Commands.Local;

internal static class AnswerText
{
    private const int EdgesOnOneScreen = 40;
    private const int EdgesInSample = 10;

    /// <param name="shorten">Shows only the start of a long tree, which would push the summary off the screen.</param>
    public static void Write(TextWriter writer, Answer answer, bool withTree, bool shorten)
    {
        WriteSummary(writer, answer);
        if (!withTree || answer.Run.Tree is not { Length: var count })
        {
            return;
        }

        var shown = shorten && count > EdgesOnOneScreen ? EdgesInSample : count;
        writer.WriteLine(
            $"\n{(answer.Graph.Instance.Graph.ComponentCount > 1 ? "forest" : "tree")} of {Readable.Count(count, "edge")}"
        );
        foreach (var (from, to) in answer.TreeEdges.Take(shown))
        {
            writer.WriteLine(Terminal.Printable($"  {from} -- {to}"));
        }

        if (shown < count)
        {
            writer.WriteLine($"  and {count - shown:N0} more; --output FILE writes them all");
        }
    }

    public static void WriteSummary(TextWriter writer, Answer answer) => Printing.Facts(writer, [.. Facts(answer)]);

    private static IEnumerable<(string, string)> Facts(Answer answer)
    {
        var (graph, run, isRegret) = (
            answer.Graph.Instance.Graph,
            answer.Run,
            answer.Graph.Instance.Problem == Problem.Regret
        );
        yield return (
            "graph",
            $"{answer.Graph.Name}: {Readable.Count(graph.VertexCount, "vertex", "vertices")}, {Readable.Count(graph.EdgeCount, "edge")}"
        );
        yield return ("solver", $"{answer.Setting}, seed {answer.Seed}");
        yield return (
            isRegret ? "regret" : "objective Δ",
            answer.Objective is { } objective ? $"{objective}" : "none: the solver stopped before it found a tree"
        );
        yield return ("lower bound", $"{answer.LowerBound}");
        if (answer.Gap is { } gap)
        {
            yield return (
                "gap",
                answer.IsOptimal ? "0, proven optimal" : $"{gap} ({Percent(answer.GapPercent)} of the objective)"
            );
        }

        if (answer.Gain is { } gain)
        {
            var share = answer.GainPercent is { } percent && gain != 0 ? $" ({Percent(percent)})" : "";
            yield return ("worst-case cost", $"{answer.WorstCaseCost}");
            yield return ("gain", $"{gain}{share} on the midpoint tree, whose regret is {answer.MidpointRegret}");
        }

        var best = run.Best is { } found
            ? $"; best after {found.Iteration:N0} in {Readable.Duration(found.Seconds)}"
            : "";
        yield return (
            "effort",
            $"{Readable.Count(run.Iterations, "iteration")} in {Readable.Duration(run.Seconds)}{best}{(answer.Interrupted ? "; interrupted" : "")}"
        );
    }

    private static string Percent(decimal? percent) => Readable.Percent((double?)percent ?? double.NaN);
}
