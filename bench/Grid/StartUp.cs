using CstGrid.Analysis.Tables;

namespace CstGrid.Bench.Grid;

/// <summary>Short commands, as multiples of one that does nothing. The builds take turns.</summary>
internal static class StartUp
{
    private const int LaterRounds = 5;

    public static async Task MeasureAsync()
    {
        var spaces = Array.ConvertAll(Builds.Folders, Builds.NewWorkspace);
        var rounds = Array.ConvertAll(Builds.Folders, _ => new List<Round>());
        for (var round = 0; round <= LaterRounds; round++)
        {
            foreach (var (build, files) in spaces.Index())
            {
                var version = await files.TimeAsync("--version");
                var run = await files.TimeAsync("run", Builds.Paper, "--db", $"{round}.db");
                var status = await files.TimeAsync("status", "--db", $"{round}.db");
                rounds[build].Add(new Round(version, run, status));
            }
        }

        Array.ForEach(spaces, files => files.Dispose());
        Builds.PrintHead();
        Builds.PrintRow("`--version`", rounds.Select(all => Readable.Duration(Median(all, round => round.Version))));
        PrintMultiples("`run examples/paper.yaml`", all => Median(all, round => round.Run));
        PrintMultiples("`status`", all => Median(all, round => round.Status));
        PrintMultiples("The first `run`, with no profile", all => all[0].Run);
        PrintMultiples("The first `status`", all => all[0].Status);

        void PrintMultiples(string label, Func<List<Round>, double> seconds) =>
            Builds.PrintRow(label, rounds.Select(all => Multiple(seconds(all), Median(all, round => round.Version))));
    }

    private static string Multiple(double seconds, double version) =>
        $"{Readable.Duration(seconds)}, {seconds / version:F1} ×";

    /// <summary>Leaves out the first round, which makes the profiles.</summary>
    private static double Median(List<Round> rounds, Func<Round, double> seconds) =>
        rounds.Skip(1).Select(seconds).Order().ElementAt(LaterRounds / 2);

    /// <summary>In seconds.</summary>
    private sealed record Round(double Version, double Run, double Status);
}
