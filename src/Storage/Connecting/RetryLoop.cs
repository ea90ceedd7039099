using Polly;
using Polly.Retry;

namespace CstGrid.Storage.Connecting;

/// <summary>Repeats a call to a server after transient faults, with growing pauses, until a budget is spent.</summary>
public sealed class RetryLoop
{
    private static readonly ResiliencePropertyKey<long> Started = new(nameof(Started));

    private readonly RetryBudget _budget;
    private readonly Func<Exception, bool> _isTransient;
    private readonly Func<Exception, string> _describe;
    private readonly ResiliencePipeline _pipeline;

    /// <param name="describe">Words a fault for <see cref="RetryBudget.OnFault"/>.</param>
    public RetryLoop(RetryBudget budget, Func<Exception, bool> isTransient, Func<Exception, string> describe)
    {
        _budget = budget;
        _isTransient = isTransient;
        _describe = describe;
        var options = new RetryStrategyOptions
        {
            ShouldHandle = attempt => ValueTask.FromResult(ShouldRetry(attempt)),
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromMilliseconds(100),
            MaxDelay = TimeSpan.FromSeconds(1),
            UseJitter = true,
            OnRetry = ReportFault,
        };
        _pipeline = new ResiliencePipelineBuilder { TimeProvider = budget.Clock }
            .AddRetry(options)
            .Build();
    }

    /// <summary>Each call has the whole budget. When that is spent, the last fault is thrown.</summary>
    public async Task<T> RunAsync<T>(Func<Task<T>> attempt, CancellationToken cancellation)
    {
        var context = ResilienceContextPool.Shared.Get(cancellation);
        context.Properties.Set(Started, _budget.Clock.GetTimestamp());
        try
        {
            return await _pipeline.ExecuteAsync(async _ => await attempt(), context);
        }
        finally
        {
            ResilienceContextPool.Shared.Return(context);
        }
    }

    private bool ShouldRetry(RetryPredicateArguments<object> attempt)
    {
        var fault = attempt.Outcome.Exception;
        var context = attempt.Context;
        if (fault is null || !_isTransient(fault) || context.CancellationToken.IsCancellationRequested)
        {
            return false;
        }

        var elapsed = _budget.Clock.GetElapsedTime(context.Properties.GetValue(Started, 0));
        if (_budget.Limit is null || elapsed <= _budget.Limit)
        {
            return true;
        }

        // A long piece of work, or a program that was suspended, has used up its time before its first fault.
        context.Properties.Set(Started, _budget.Clock.GetTimestamp());
        return attempt.AttemptNumber == 0 && _budget.Limit > TimeSpan.Zero;
    }

    private ValueTask ReportFault(OnRetryArguments<object> retry)
    {
        _budget.OnFault?.Invoke(_describe(retry.Outcome.Exception!));
        return ValueTask.CompletedTask;
    }
}
