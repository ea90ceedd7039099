using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;

namespace CstGrid.Support;

/// <summary>A fake clock for work that waits on one timer at a time. It stands still while the work is busy.</summary>
public sealed class SkippingClock : FakeTimeProvider
{
    private static readonly TimeSpan HangLimit = TimeSpan.FromMinutes(1);

    private readonly Channel<DateTimeOffset> _dueTimes = Channel.CreateUnbounded<DateTimeOffset>();

    public TimeSpan Elapsed => GetUtcNow() - Start;

    public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = base.CreateTimer(callback, state, dueTime, period);
        _dueTimes.Writer.TryWrite(GetUtcNow() + dueTime);
        return timer;
    }

    /// <summary>Skips the work's waits, until it ends or has done all that is due within the given time.</summary>
    public async Task SkipAsync(Task work, TimeSpan time)
    {
        var end = GetUtcNow() + time;
        while (true)
        {
            var timerSet = _dueTimes.Reader.WaitToReadAsync().AsTask();
            await Task.WhenAny(work, timerSet).WaitAsync(HangLimit);
            if (work.IsCompleted)
            {
                return;
            }

            _dueTimes.Reader.TryPeek(out var due);
            if (due > end)
            {
                SetUtcNow(end);
                return;
            }

            _dueTimes.Reader.TryRead(out _);

            // A test that advanced the clock itself has already fired the timer.
            if (due > GetUtcNow())
            {
                SetUtcNow(due);
            }
        }
    }
}
