using CstGrid.Support;

namespace CstGrid.Compatibility.Tests;

/// <summary>A release's SQLite file, taken through import, rename and export by the commands.</summary>
[Trait("Category", "Slow")]
public sealed class ReleasedImportTests
{
    [Theory]
    [MemberData(nameof(ReleasedGrid.Releases), MemberType = typeof(ReleasedGrid))]
    public async Task It_stays_untouched_and_its_sweeps_print_the_same_with_their_proofs_marked(string release)
    {
        using var grid = ReleasedGrid.OnSqlite(release);
        var files = grid.Lab.Files;
        var before = await File.ReadAllBytesAsync(files.PathOf("cstgrid.db"));
        string[] commands =
        [
            "import cstgrid.db --db new.db",
            "import cstgrid.db central --db new.db",
            "import cstgrid.db regret --as twin --db new.db",
            "rename twin second --db new.db",
            "export central regret second --output paper.db --db new.db",
            "summary central --format json --db paper.db",
            "summary regret --format json --db paper.db",
            "replay regret --instance towns.csv --solver tabu --seed 2 --db paper.db",
            "summary second --db paper.db",
            "results second --format csv --db paper.db",
            "status second --db paper.db",
            "tree second --instance interval-uniform-10#1 --db paper.db",
            "report second --output second.html --db paper.db",
        ];
        string[] refused =
        [
            "import cstgrid.db",
            "import cstgrid.db --as one --db unmade.db",
            "import cstgrid.db regret --as central --db new.db",
            "export central --output paper.db --db new.db",
            "rename second central --db new.db",
        ];

        var outcomes = await files.RunAllAsync(commands.Concat(refused).Select(command => command.Split(' ')));

        Assert.All(outcomes[..commands.Length], outcome => outcome.Expect(0));
        Assert.All(outcomes[commands.Length..], outcome => outcome.Expect(2));
        Assert.Equal(before, await File.ReadAllBytesAsync(files.PathOf("cstgrid.db")));
        Assert.Equal(
            ["cstgrid.db", "new.db", "paper.db"],
            Directory.GetFiles(files.Folder, "*.db*").Select(Path.GetFileName).Order()
        );
        Assert.Contains("waiting: 16 unfinished runs came in as cancelled", outcomes[0].Errors);
        Assert.Contains("central: no new runs; 36 runs already here", outcomes[1].Errors);
        Assert.Null(Difference("summary-central.json", outcomes[5]));
        Assert.Null(Difference("summary-regret.json", outcomes[6]));
        Assert.Contains("rests on an imported proof", outcomes[8].Output);
        Assert.Contains(",imported,", outcomes[9].Output);
        Assert.Contains("1 of 2 optima proven, and 1 by an imported proof", outcomes[10].Output);
        Assert.Contains("optimal by an imported proof", outcomes[11].Errors);
        Assert.Contains("imported proof", await File.ReadAllTextAsync(files.PathOf("second.html")));

        string Difference(string name, Outcome outcome) =>
            SameOutput.Difference(name, grid.Printed(name), outcome.Output);
    }
}
