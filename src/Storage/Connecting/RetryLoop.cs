using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Polly;
using Polly.Retry;

namespace CstGrid.Storage.Connecting;

/// <summary>Repeats a call to a server after transient faults, with growing pauses, until a budget is spent.</summary>
/// <param name="describe">Words a fault for <see cref="RetryBudget.OnFault"/>.</param>
public sealed class RetryLoop(RetryBudget budget, Func<Exception, bool> isTransient, Func<Exception, string> describe)
{
    /// <summary>Each call has the whole budget. When that is spent, the last fault is thrown.</summary>
    public async Task<T> RunAsync<T>(Func<Task<T>> attempt, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (budget.Limit is null)
        {
            LoadPolly();
        }

        var started = budget.Clock.GetTimestamp();
        try
        {
            return await attempt();
        }
        catch (Exception fault) when (isTransient(fault))
        {
            // Setting up Polly takes longer than many commands' queries, so it waits for a fault.
            return await RetryAsync(attempt, fault, started, cancellation);
        }
    }

    /// <summary>A worker's first fault may come after days, when an upgrade has removed its files.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void LoadPolly() => GC.KeepAlive(typeof(ResiliencePipeline));

    private async Task<T> RetryAsync<T>(
        Func<Task<T>> attempt,
        Exception firstFault,
        long started,
        CancellationToken cancellation
    )
    {
        var options = new RetryStrategyOptions
        {
            ShouldHandle = ended => ValueTask.FromResult(ShouldRetry(ended.Outcome.Exception, ended.AttemptNumber)),
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromMilliseconds(100),
            MaxDelay = TimeSpan.FromSeconds(1),
            UseJitter = true,
            OnRetry = ReportFault,
        };
        var pipeline = new ResiliencePipelineBuilder { TimeProvider = budget.Clock }
            .AddRetry(options)
            .Build();
        var isFirst = true;
        return await pipeline.ExecuteAsync(_ => NextAttemptAsync(), cancellation);

        async ValueTask<T> NextAttemptAsync()
        {
            if (isFirst)
            {
                isFirst = false;
                ExceptionDispatchInfo.Throw(firstFault);
            }

            return await attempt();
        }

        bool ShouldRetry(Exception? fault, int attemptNumber)
        {
            if (fault is null || !isTransient(fault) || cancellation.IsCancellationRequested)
            {
                return false;
            }

            if (budget.Limit is null || budget.Clock.GetElapsedTime(started) <= budget.Limit)
            {
                return true;
            }

            // A long piece of work, or a program that was suspended, has used up its time before its first fault.
            started = budget.Clock.GetTimestamp();
            return attemptNumber == 0 && budget.Limit > TimeSpan.Zero;
        }
    }

    private ValueTask ReportFault(OnRetryArguments<object> retry)
    {
        budget.OnFault?.Invoke(describe(retry.Outcome.Exception!));
        return ValueTask.CompletedTask;
    }
}
