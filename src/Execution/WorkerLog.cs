using Microsoft.Extensions.Logging;

namespace CstGrid.Execution;

/// <summary>Everything that a worker says.</summary>
/// <remarks>The methods' and placeholders' names are the log's event names and keys.</remarks>
public static partial class WorkerLog
{
    [LoggerMessage(LogLevel.Information, "taking tasks from {Broker}")]
    internal static partial void Listening(this ILogger log, object broker);

    [LoggerMessage(LogLevel.Information, "task {TaskId}: finished {Finished} of {Runs} runs")]
    internal static partial void TaskEnded(this ILogger log, long taskId, int finished, int runs);

    [LoggerMessage(
        LogLevel.Information,
        "task {TaskId}: finished {Finished} of {Attempts} attempts to prove an optimum"
    )]
    internal static partial void AttemptsEnded(this ILogger log, long taskId, int finished, int attempts);

    [LoggerMessage(
        LogLevel.Warning,
        "task {TaskId} was withdrawn or given to another worker, so its unstored results were dropped"
    )]
    internal static partial void TaskLost(this ILogger log, long taskId);

    [LoggerMessage(LogLevel.Warning, "leaving tasks to other workers, since this one cannot run them: {Reason}")]
    internal static partial void TaskUnsupported(this ILogger log, string reason);

    [LoggerMessage(
        LogLevel.Warning,
        "{Solver} failed on {Instance} with seed {Seed}, in try {TryNumber} of {Tries}: {Reason}"
    )]
    internal static partial void SolverFailed(
        this ILogger log,
        string solver,
        string instance,
        long seed,
        int tryNumber,
        int tries,
        string reason
    );

    [LoggerMessage(
        LogLevel.Error,
        "A PROOF WAS WRONG for {Instance}: {Solver} found a checked tree of {Objective}, "
            + "below the stored bound {Bound}. The tree is kept, and the bound is withdrawn"
    )]
    internal static partial void BoundRefuted(
        this ILogger log,
        string instance,
        string solver,
        decimal objective,
        decimal bound
    );

    [LoggerMessage(LogLevel.Warning, "{Reason}; workers go on, and ask the database for tasks")]
    internal static partial void BrokerAlarm(this ILogger log, string reason);

    [LoggerMessage(LogLevel.Warning, "took back {Tasks} tasks from silent workers")]
    internal static partial void TasksReclaimed(this ILogger log, int tasks);

    [LoggerMessage(LogLevel.Warning, "queued {Runs} runs again, which were neither stored nor in a task")]
    internal static partial void RunsRequeued(this ILogger log, long runs);

    [LoggerMessage(LogLevel.Warning, "the database has gone back to before this worker started; registering again")]
    internal static partial void Forgotten(this ILogger log);

    [LoggerMessage(LogLevel.Warning, "{Reason}")]
    public static partial void SolverLeftOut(this ILogger log, string reason);

    [LoggerMessage(LogLevel.Warning, "{Reason}; starting over")]
    public static partial void StartingOver(this ILogger log, string reason);

    [LoggerMessage(LogLevel.Information, "nothing to run for {Seconds} s, so exiting")]
    public static partial void Idle(this ILogger log, double seconds);

    [LoggerMessage(LogLevel.Warning, "{Reason}; trying again")]
    public static partial void ServerAway(this ILogger log, string reason);

    [LoggerMessage(LogLevel.Error, "{Reason}")]
    public static partial void Fatal(this ILogger log, string reason);

    [LoggerMessage(LogLevel.Information, "stopped")]
    public static partial void Stopped(this ILogger log);
}
