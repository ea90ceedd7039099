using CstGrid.Execution;
using CstGrid.Execution.Hosting;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using Microsoft.Extensions.Logging;

namespace CstGrid.Coordinator.Running;

/// <summary>The log of a command that waits for runs. Its warnings appear above the progress bar.</summary>
internal static class ProgressLog
{
    public static ILoggerFactory Factory { get; } =
        new LineLogger(LogLevel.Warning, line => ProgressDisplay.Warn(line.Message));

    private static ILogger Log { get; } = Factory.CreateLogger(WorkerNode.LogCategory);

    /// <summary>The same database, but an outage is logged here and waited out, however long it lasts.</summary>
    public static GridDatabase WithEndlessRetries(this GridDatabase database) =>
        database.With(RetryBudget.Endless(Log.ServerAway));
}
