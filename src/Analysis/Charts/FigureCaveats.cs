using CstGrid.Analysis.Judging;

namespace CstGrid.Analysis.Charts;

/// <summary>A saved figure travels without the page, so it carries what it must not be read without.</summary>
internal sealed class FigureCaveats(JudgedSweep judged)
{
    private const int LongestLine = 110;

    public void AddTo(Figure figure)
    {
        List<string> lines = [];
        foreach (var sentence in Sentences(figure.Subject))
        {
            if (lines.Count > 0 && lines[^1].Length + sentence.Length < LongestLine)
            {
                lines[^1] += " " + sentence;
            }
            else
            {
                lines.Add(sentence);
            }
        }

        figure.Plot.Model.Subtitle = string.Join('\n', lines);
    }

    private IEnumerable<string> Sentences(FigureSubject subject)
    {
        if (judged.Sweep.IsPartial)
        {
            yield return $"Partial: {judged.Sweep.StoredRuns:#,0} of {judged.Sweep.PlannedRuns:#,0} runs.";
        }

        if (subject is FigureSubject.Successes or FigureSubject.ExpectedTime && !judged.TargetIsOptimum)
        {
            yield return $"Target: {judged.TargetDescription}.";
        }

        if (subject == FigureSubject.Error && judged.UsesBestKnown)
        {
            yield return "Rests on best known values, so 0 need not be optimal.";
        }

        var failed = judged.Census.Count(RunEnd.Failed);
        if (subject == FigureSubject.Error && failed + judged.Census.Count(RunEnd.NoTree) > 0)
        {
            yield return "Runs without a tree are left out.";
        }

        var isTime = subject is FigureSubject.ExpectedTime or FigureSubject.RunTime;
        if (isTime && failed > 0)
        {
            yield return "The time of failed runs is left out.";
        }

        if (!judged.IsBalanced)
        {
            yield return "The sets ran different mixes of instances.";
        }

        if (UnevenCpus.Affect(judged))
        {
            yield return "The sets ran on different CPUs.";
        }

        if (UnionNotes.Of(judged.Sweep) is { HasRaces: true })
        {
            yield return "Some sets were raced in a tuning, so their means do not compare.";
        }
    }
}
