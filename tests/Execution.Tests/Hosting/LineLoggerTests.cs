using CstGrid.Execution.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace CstGrid.Execution.Tests.Hosting;

public class LineLoggerTests
{
    [Fact]
    public void A_repeated_warning_is_passed_on_twice_a_minute()
    {
        var clock = new FakeTimeProvider();
        List<double> secondsWritten = [];
        using var logs = new LineLogger(LogLevel.Information, _ => NoteTime()) { Clock = clock };
        var log = logs.CreateLogger(WorkerNode.LogCategory);

        for (var second = 0; second < 70; second++)
        {
            log.ServerAway("the broker is down");
            clock.Advance(TimeSpan.FromSeconds(1));
        }

        Assert.Equal([0, 30, 60], secondsWritten);

        void NoteTime() => secondsWritten.Add((clock.GetUtcNow() - clock.Start).TotalSeconds);
    }
}
