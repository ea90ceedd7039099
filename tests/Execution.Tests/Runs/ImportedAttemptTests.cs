using CstGrid.Storage.Control;
using CstGrid.Support;

namespace CstGrid.Execution.Tests.Runs;

/// <summary>Attempts on the instances of an imported sweep.</summary>
public sealed class ImportedAttemptTests() : GridTest(null)
{
    private const string Stops = "SELECT stop_at, optimum_source, count(*) FROM run_results GROUP BY 1, 2";

    [Fact]
    public async Task Runs_that_waited_for_an_attempt_get_it_when_they_are_resumed()
    {
        await SubmitAsync(SmallGrid, "stop-at-optimum: true");
        await MoveAsync();

        await new SweepControl(await Lab.DatabaseAsync(), sweepId: 2, default).ResumeAsync();
        await FinishAsync();

        Assert.Equal([$"{SmallGridOptimum} proven 5"], await Lab.RowsAsync(Stops));
    }

    [Theory]
    [InlineData("auto", "proven")]
    [InlineData("1ms", "(imported|proven)")]
    public async Task Running_the_file_again_tries_the_proof_here_and_discards_no_run(string prove, string source)
    {
        await SubmitAsync(SmallGrid, "stop-at-optimum: true");
        await FinishAsync();
        await MoveAsync();
        const string Runs = "SELECT seed, seconds, stop_at FROM runs ORDER BY 1";
        var before = await Lab.RowsAsync(Runs);
        Assert.Equal([$"{SmallGridOptimum} imported 5"], await Lab.RowsAsync(Stops));

        var again = await SubmitAsync(SmallGrid, $"stop-at-optimum: true\nprove: {prove}");
        await FinishAsync();

        Assert.Equal(1, again.Attempts.NewCount);
        Assert.Equal(before, await Lab.RowsAsync(Runs));
        Assert.Matches($"^{SmallGridOptimum} {source} 5$", Assert.Single(await Lab.RowsAsync(Stops)));
    }

    // Deleting the sweep takes its graph and its proof along.
    private async Task MoveAsync()
    {
        var path = await Lab.ExportAsync("s");
        await (await ControlAsync()).DeleteAsync();
        await Lab.ImportAsync(path);
    }
}
