using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Summaries;

/// <summary>The footnotes to some figures of a summary.</summary>
/// <param name="showsMarks">False for an export, whose cells are bare numbers.</param>
internal sealed class SummaryNotes(Summary summary, IReadOnlyList<Measure> measures, bool showsMarks)
{
    private JudgedSweep Judged => summary.Judged;

    public IEnumerable<string> All() => [.. OnRunsLeftOut(), .. OnMarks(), .. OnPooling()];

    private IEnumerable<string> OnRunsLeftOut()
    {
        var runs = $"{Judged.Census.Runs:#,0}";
        var noun = Judged.TargetNoun;
        var misses = Judged.Census.Runs - Judged.Census.Count(RunEnd.Reached);

        // When the target is the optimum, a mean to the one is a mean to the other.
        Coverage[] toTarget = Judged.TargetIsOptimum ? [Coverage.Successes, Coverage.AtOptimum] : [Coverage.Successes];
        if (misses > 0 && measures.Any(measure => toTarget.Contains(measure.Coverage)))
        {
            yield return $"{Mark(toTarget)}{Readable.Count(misses, "run")} of {runs} missed the {noun}. "
                + $"A mean to the {noun} covers only the successes{FiguresThatCountMisses()}.";
        }

        if (!Judged.TargetIsOptimum && LeavesRunsOut(Coverage.AtOptimum))
        {
            var reached = Readable.Count(summary.Groups.Sum(group => group.Count(Coverage.AtOptimum)), "run");
            yield return $"{Mark(Coverage.AtOptimum)}The mean time to the optimum covers only "
                + $"the {reached} of {runs} that reached a known optimum.";
        }

        if (LeavesRunsOut(Coverage.WithTree))
        {
            yield return $"{Mark(Coverage.WithTree)}Objectives and errors leave out the runs without a tree.";
        }

        if (LeavesRunsOut(Coverage.Timed))
        {
            yield return $"{Mark(Coverage.Timed)}Times and iterations, ERT among them, "
                + "leave out what the failed runs spent.";
        }

        var showsIterations = Shows(name => name.Contains("iterations", StringComparison.Ordinal));
        if (showsIterations && Judged.Census.SolversWithoutIterations() is [_, ..] uncounted)
        {
            yield return $"No iterations were reported by {Readable.List(uncounted)}, so they show as 0.";
        }
    }

    private string FiguresThatCountMisses()
    {
        List<string> names = [];
        if (Shows(name => name.StartsWith("ert_", StringComparison.Ordinal)))
        {
            names.Add("ERT");
        }

        if (Shows(name => name == "par10_seconds"))
        {
            names.Add("PAR10");
        }

        if (Shows(name => name is "median_seconds_to_target" or "median_iterations_to_target"))
        {
            var hasOtherMedian = Shows(name => name is "median" or "median_seconds");
            names.Add(hasOtherMedian ? $"the median to the {Judged.TargetNoun}" : "the median");
        }

        var verb = names.Count == 1 ? "counts" : "count";
        return names.Count == 0 ? "" : $"; {Readable.List(names)} {verb} the misses too";
    }

    private IEnumerable<string> OnMarks()
    {
        if (!showsMarks)
        {
            yield break;
        }

        if (HasMark(Measure.AtLeastMark, name => name is "mean_error_percent" or "mean_gap"))
        {
            yield return $"{Measure.AtLeastMark} Measured from best known values; from the optimum it may be more.";
        }

        if (Shows(name => name.EndsWith("_to_bound", StringComparison.Ordinal)))
        {
            yield return "The error or gap to the lower bound is the most that the true one can be.";
        }

        if (HasMark(Measure.UnlikeMark, Measures.DescribesInstances))
        {
            var best = Shows(name => name == "best") ? " The column best is the least on any one of them." : "";
            yield return $"{Measure.UnlikeMark} The mean of instances that differ.{best}";
        }
    }

    private IEnumerable<string> OnPooling()
    {
        var showsErt = Shows(name => name.StartsWith("ert_", StringComparison.Ordinal));
        if (showsErt && summary.Groups.Any(group => group.Misses > 0 && group.Instances.SpansGroups))
        {
            yield return "ERT pooled over unlike instances flatters a set that solves only the easy ones; "
                + "read it beside the success rate.";
        }

        if (summary.Groups.Any(group => group.Instances.Count > 1) && !Judged.IsBalanced)
        {
            yield return "The sets have not all run the same mix of instances, so rows may differ for that reason "
                + "alone; cstgrid compare uses only the runs that they share.";
        }

        if (Shows(Measures.IsInterval) && summary.Groups.Any(group => group.Trials.Count < group.Runs))
        {
            yield return "In an interval, the runs of a row that share a graph and a seed count as one trial.";
        }
    }

    private bool Shows(Func<string, bool> isNamed) => measures.Any(measure => isNamed(measure.Name));

    private bool HasMark(string mark, Func<string, bool> isNamed) =>
        measures
            .Where(measure => isNamed(measure.Name))
            .Any(measure => summary.Groups.Any(group => measure.Show(group).Contains(mark, StringComparison.Ordinal)));

    private bool LeavesRunsOut(params Coverage[] kinds) =>
        measures
            .Where(measure => kinds.Contains(measure.Coverage))
            .Any(measure => summary.Groups.Any(measure.LeavesRunsOut));

    private string Mark(params Coverage[] kinds) => showsMarks && LeavesRunsOut(kinds) ? Measure.LeftOutMark + " " : "";
}
