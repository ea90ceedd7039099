using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;
using CstGrid.Storage.Transfer.Import;

namespace CstGrid.Coordinator.Commands.Sharing;

/// <summary>Says what an import did, or why it did nothing.</summary>
internal static class ImportReport
{
    private const int MostWarnings = 20;
    private const int ExamplesOfExpectedDifferences = 3;

    public static void Print(ImportedSweep sweep)
    {
        Terminal.Notice($"{sweep.Name}: {string.Join("; ", Counts(sweep))}");
        foreach (var notice in Notices(sweep))
        {
            Terminal.Notice($"{sweep.Name}: {notice}");
        }

        foreach (var warning in Warnings(sweep))
        {
            Terminal.Warning($"{sweep.Name}: {warning}");
        }
    }

    public static string DescribeRefusal(IEnumerable<ImportedSweep> sweeps)
    {
        var lists = sweeps
            .Where(sweep => sweep.Disagreeing.Count > 0)
            .Select(sweep => $"{sweep.Name}: {List(sweep.Disagreeing, "with another outcome in the file")}");
        return "nothing was imported, since runs disagree that should be the same on every machine\n"
            + string.Join('\n', lists)
            + "\nAdd --keep-stored to keep the runs here and import the rest, or --as NAME to import the sweep apart.";
    }

    private static IEnumerable<string> Counts(ImportedSweep sweep)
    {
        if (sweep.IsNew)
        {
            yield return $"imported {Readable.Count(sweep.Added, "run")}";
        }
        else
        {
            yield return sweep.Added == 0
                ? "no new runs"
                : $"joined {Readable.Count(sweep.Added, "run")} to the sweep here";
        }

        if (sweep.AlreadyHere > 0)
        {
            yield return $"{Readable.Count(sweep.AlreadyHere, "run")} already here";
        }

        if (sweep.ReplacedFailures > 0)
        {
            yield return $"{Readable.Count(sweep.ReplacedFailures, "failed run")} replaced by the file's result";
        }

        if (sweep.IgnoredFailures > 0)
        {
            yield return $"{Readable.Count(sweep.IgnoredFailures, "failed run")} left out, as done or pending here";
        }
    }

    private static IEnumerable<string> Notices(ImportedSweep sweep)
    {
        if (sweep.Unfinished > 0)
        {
            var runs = Readable.Count(sweep.Unfinished, "unfinished run");
            yield return $"{runs} came in as cancelled; `cstgrid resume` carries on with the sweep here";
        }

        if (sweep.UnfinishedLeftOut > 0)
        {
            var runs = Readable.Count(sweep.UnfinishedLeftOut, "unfinished run");
            yield return $"left out {runs} of the file, since the sweep is at work here";
        }

        if (sweep.ImportedProofs > 0)
        {
            var instances = Readable.Count(sweep.ImportedProofs, "instance");
            yield return $"the optimum of {instances} rests on an imported proof; `cstgrid prove` checks it";
        }
    }

    private static IEnumerable<string> Warnings(ImportedSweep sweep)
    {
        if (sweep.Disagreeing.Count > 0)
        {
            yield return "RUNS DISAGREE; kept " + List(sweep.Disagreeing, "with another outcome in the file");
        }

        if (sweep.Timed.Count > 0)
        {
            const string Why = "with a time limit, and so with another outcome in the file";
            yield return "kept " + List(sweep.Timed, Why, ExamplesOfExpectedDifferences);
        }

        if (sweep.StoppedElsewhere.Count > 0)
        {
            const string Why = "with another stop value, and so another outcome, in the file";
            yield return "kept " + List(sweep.StoppedElsewhere, Why, ExamplesOfExpectedDifferences);
        }

        if (sweep.Missing > 0)
        {
            var runs = Readable.Count(sweep.Missing, "planned run");
            yield return $"the file lacks {runs}; run the sweep file to make up for that";
        }

        foreach (var warning in sweep.Warnings.Take(MostWarnings))
        {
            yield return warning;
        }

        if (sweep.Warnings.Count > MostWarnings)
        {
            yield return $"and {Readable.Count(sweep.Warnings.Count - MostWarnings, "more warning")} about instances";
        }
    }

    private static string List(RunDifferences runs, string description, int most = int.MaxValue)
    {
        var lines = runs.Examples.Take(most).Select(example => Terminal.Printable(example)).ToList();
        if (runs.Count > lines.Count)
        {
            lines.Add($"and {runs.Count - lines.Count:#,0} more");
        }

        return $"{Readable.Count(runs.Count, "stored run")} {description}:\n  {string.Join("\n  ", lines)}";
    }
}
