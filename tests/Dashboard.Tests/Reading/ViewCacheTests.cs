using CstGrid.Dashboard.Reading;
using CstGrid.Storage.Control;
using CstGrid.Storage.Tasks;
using Microsoft.Extensions.Time.Testing;

namespace CstGrid.Dashboard.Tests.Reading;

public sealed class ViewCacheTests : IDisposable
{
    private readonly FakeTimeProvider _clock = new();
    private readonly SemaphoreSlim _turns = new(2);
    private readonly ViewCache _cache;
    private int _reads;

    public ViewCacheTests() => _cache = new ViewCache(_turns, _clock);

    [Theory]
    [InlineData(ViewCache.MostViews, 1)]
    [InlineData(16, ViewCache.MostLetters / 16)]
    public async Task The_view_that_was_asked_for_longest_ago_makes_room(int room, long letters)
    {
        var html = new string('x', (int)letters);
        for (var view = 0; view <= room; view++)
        {
            await GetAsync($"{view}", pending: 1, html: html);
        }

        await GetAsync("1", pending: 1, html: html);
        Assert.Equal(room + 1, _reads);
        await GetAsync("0", pending: 1, html: html);
        Assert.Equal(room + 2, _reads);
    }

    [Fact]
    public async Task Of_a_flood_of_different_views_a_few_wait_their_turn_and_the_rest_are_put_off()
    {
        await _turns.WaitAsync();
        await _turns.WaitAsync();
        var asked = Enumerable.Range(0, 500).Select(view => GetAsync($"{view}", pending: 1)).ToArray();
        Assert.Equal(0, _reads);

        _turns.Release(2);
        var answers = await Task.WhenAll(asked);

        Assert.Equal(ViewCache.MostUnderWay, _reads);
        Assert.Equal(500 - ViewCache.MostUnderWay, answers.Count(answer => answer.Fault is not null));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    public async Task Reading_again_takes_a_twentieth_of_the_time_however_many_views_are_watched(int views)
    {
        const double Seconds = 0.25;
        await WatchAsync(from: 1000, to: 900);
        _reads = 0;
        var start = _clock.GetUtcNow();
        await WatchAsync(from: 900, to: 1);

        Assert.InRange(_reads * Seconds / (_clock.GetUtcNow() - start).TotalSeconds, 0.04, 0.052);

        // The final results do not wait.
        Assert.Null((await GetAsync("0", pending: 0)).Age);

        async Task WatchAsync(int from, int to)
        {
            for (var pending = from; pending > to; pending--)
            {
                _clock.Advance(TimeSpan.FromSeconds(1));
                for (var view = 0; view < views; view++)
                {
                    await GetAsync($"{view}", pending, Seconds);
                }
            }
        }
    }

    [Fact]
    public async Task A_failed_read_keeps_the_old_view_and_is_tried_again()
    {
        var old = await GetAsync("a", pending: 2);
        _clock.Advance(OverviewReader.Period);
        var failed = await _cache.GetAsync("a", Sweep(pending: 1), () =>
            throw new IOException("lost postgres://u:secret@h")
        );
        _clock.Advance(OverviewReader.Period);
        var mended = await GetAsync("a", pending: 1);

        Assert.Equal(new CachedView(old.View, OverviewReader.Period, "lost postgres://u:***@h"), failed);
        Assert.NotEqual(old.View.Id, mended.View.Id);
        Assert.Null(mended.Fault);
    }

    public void Dispose() => _turns.Dispose();

    private static SweepState Sweep(int pending)
    {
        var status = new SweepStatus(1, "s", "central", SweepPriority.Normal, 1000, 1000 - pending, 0, 0, pending, 0);
        return new SweepState(status, OptimaStatus.None, default, Version: pending, [], []) { GridId = "grid" };
    }

    private Task<CachedView> GetAsync(string address, int pending, double seconds = 0, string html = "") =>
        _cache.GetAsync(address, Sweep(pending), () =>
        {
            Interlocked.Increment(ref _reads);
            _clock.Advance(TimeSpan.FromSeconds(seconds));
            return Task.FromResult(new View(html));
        });
}
