using CstGrid.Contracts;
using MassTransit;

namespace CstGrid.Execution.Messaging;

/// <summary>Lets a task's message wake this process's worker, which then takes the task whose turn it is.</summary>
/// <remarks>
/// The message is held until the worker has ended a turn, so that the broker offers the next ones to free workers.
/// A lost or spare message costs nothing but a delay, since workers also ask the database unbidden.
/// </remarks>
internal sealed class Doorbell(TimeProvider clock) : IConsumer<RunTask>
{
    // Well under the broker's consumer_timeout.
    private static readonly TimeSpan HoldLimit = TimeSpan.FromMinutes(5);

    private volatile TaskCompletionSource _rung = NewSignal();
    private volatile TaskCompletionSource _turnEnded = NewSignal();

    public async Task Consume(ConsumeContext<RunTask> context)
    {
        var turnEnded = _turnEnded.Task;
        _rung.TrySetResult();
        await turnEnded
            .WaitAsync(HoldLimit, clock, context.CancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // A bus that is stopping then puts the message back in the queue.
        context.CancellationToken.ThrowIfCancellationRequested();
    }

    /// <summary>Call it before asking the database, so that a message which comes meanwhile still counts.</summary>
    public void StartTurn() => _rung = NewSignal();

    public void EndTurn()
    {
        var ended = _turnEnded;
        _turnEnded = NewSignal();
        ended.TrySetResult();
    }

    /// <summary>Returns when a message has come since the turn started, or after the given time.</summary>
    public async Task WaitAsync(TimeSpan longest, CancellationToken cancellation)
    {
        await _rung.Task.WaitAsync(longest, clock, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
