using CstGrid.Support;

namespace CstGrid.EndToEnd.Tests.Faults;

[Trait("Category", "Slow")]
public sealed class EmbeddedFaultTests : IDisposable
{
    private readonly GridLab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Theory]
    [InlineData("TERM", 130)]
    [InlineData("KILL", 137)]
    public async Task The_same_command_carries_on_after_an_interruption(string signal, int exitCode)
    {
        _lab.Hold(25);
        var sweep = _lab.Sweep(seeds: 60);
        var first = _lab.Start("run", sweep, "--workers", "1");
        await _lab.UntilStartedAsync(25);
        first.Signal(signal);
        (await first.FinishAsync()).Expect(exitCode);
        var stored = (await _lab.RowsAsync("SELECT seed FROM runs")).Select(int.Parse).ToArray();
        _lab.Release(25);

        var second = _lab.Start("run", sweep);
        (await second.FinishAsync()).Expect(0);

        await _lab.ExpectUndisturbedResultsAsync();
        var finished = _lab.Starts(first).Count - 1;
        Assert.InRange(stored.Length, signal == "TERM" ? finished : finished - 4, finished);
        Assert.Equal(Enumerable.Range(1, 60).Except(stored), _lab.Starts(second).Order());
        Assert.DoesNotContain("took back", second.Errors);
    }

    [Fact]
    public async Task Two_commands_at_once_on_a_new_file_share_the_runs()
    {
        var sweep = _lab.Sweep(seeds: 200);

        await Task.WhenAll(_lab.SucceedAsync("run", sweep), _lab.SucceedAsync("run", sweep));

        await _lab.ExpectUndisturbedResultsAsync();
        Assert.Equal(200, _lab.Starts().Count);
    }
}
