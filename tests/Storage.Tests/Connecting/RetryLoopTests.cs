using CstGrid.Storage.Connecting;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Connecting;

public class RetryLoopTests
{
    private readonly SkippingClock _clock = new();
    private readonly List<string> _reported = [];
    private int _attempts;

    [Fact]
    public async Task A_brief_budget_gives_up_within_one_pause_of_its_limit()
    {
        var call = CallAsync(RetryBudget.Brief, new IOException("away"), failures: int.MaxValue);

        await _clock.SkipAsync(call, TimeSpan.FromMinutes(1));

        Assert.InRange(_clock.Elapsed.TotalSeconds, 5.5, 6.5);
        await Assert.ThrowsAsync<IOException>(() => call);
    }

    [Fact]
    public async Task An_endless_budget_outlasts_an_outage_and_reports_each_fault()
    {
        var call = CallAsync(RetryBudget.Endless(_reported.Add), new IOException("away"), failures: 600);

        await _clock.SkipAsync(call, TimeSpan.FromMinutes(10));

        Assert.True(call.IsCompletedSuccessfully);
        Assert.Equal(Enumerable.Repeat("away", 600), _reported);
    }

    [Fact]
    public async Task A_lasting_fault_is_not_tried_again()
    {
        var call = CallAsync(RetryBudget.Endless(_reported.Add), new FormatException(), failures: 1);

        await _clock.SkipAsync(call, TimeSpan.FromMinutes(1));

        await Assert.ThrowsAsync<FormatException>(() => call);
        Assert.Empty(_reported);
    }

    [Fact]
    public async Task A_first_attempt_that_outlasts_the_limit_is_still_tried_again()
    {
        var loop = new RetryLoop(RetryBudget.Brief with { Clock = _clock }, _ => true, failure => failure.Message);
        var call = loop.RunAsync(FailSlowlyAsync, default);

        await _clock.SkipAsync(call, TimeSpan.FromMinutes(10));

        await Assert.ThrowsAsync<IOException>(() => call);
        Assert.Equal(2, _attempts);

        async Task<bool> FailSlowlyAsync()
        {
            _attempts++;
            await Task.Delay(TimeSpan.FromMinutes(1), _clock);
            throw new IOException("away");
        }
    }

    private Task<bool> CallAsync(RetryBudget budget, Exception fault, int failures)
    {
        var onFakeClock = budget with { Clock = _clock };
        var loop = new RetryLoop(onFakeClock, failure => failure is IOException, failure => failure.Message);
        return loop.RunAsync(Attempt, default);

        Task<bool> Attempt()
        {
            _attempts++;
            return _attempts <= failures ? Task.FromException<bool>(fault) : Task.FromResult(true);
        }
    }
}
