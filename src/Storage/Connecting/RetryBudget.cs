using System.Diagnostics;
using Polly;
using Polly.Retry;

namespace CstGrid.Storage.Connecting;

/// <summary>How long to keep retrying a server's transient faults.</summary>
/// <param name="OnFault">Told of each fault that will be retried.</param>
public sealed record RetryBudget(TimeSpan? Limit, Action<string>? OnFault = null)
{
    private static readonly ResiliencePropertyKey<long> Started = new(nameof(Started));

    /// <summary>Short enough that, with one more five-second attempt, a command gives up within 15 s.</summary>
    public static RetryBudget Brief { get; } = new(TimeSpan.FromSeconds(5.5));

    public static RetryBudget None { get; } = new(TimeSpan.Zero);

    public static RetryBudget Endless(Action<string> onFault) => new(Limit: null, onFault);

    public static async Task<T> RunAsync<T>(
        ResiliencePipeline pipeline,
        Func<Task<T>> attempt,
        CancellationToken cancellation
    )
    {
        var context = ResilienceContextPool.Shared.Get(cancellation);
        context.Properties.Set(Started, Stopwatch.GetTimestamp());
        try
        {
            return await pipeline.ExecuteAsync(async _ => await attempt(), context);
        }
        finally
        {
            ResilienceContextPool.Shared.Return(context);
        }
    }

    public ResiliencePipeline Pipeline(Func<Exception, bool> isTransient, Func<Exception, string> describe) =>
        new ResiliencePipelineBuilder()
            .AddRetry(
                new RetryStrategyOptions
                {
                    ShouldHandle = attempt =>
                        ValueTask.FromResult(
                            attempt.Outcome.Exception is { } fault && isTransient(fault) && !IsSpent(attempt.Context)
                        ),
                    MaxRetryAttempts = int.MaxValue,
                    BackoffType = DelayBackoffType.Exponential,
                    Delay = TimeSpan.FromMilliseconds(100),
                    MaxDelay = TimeSpan.FromSeconds(1),
                    UseJitter = true,
                    OnRetry = retry =>
                    {
                        OnFault?.Invoke(describe(retry.Outcome.Exception!));
                        return default;
                    },
                }
            )
            .Build();

    private bool IsSpent(ResilienceContext context) =>
        context.CancellationToken.IsCancellationRequested
        || Stopwatch.GetElapsedTime(context.Properties.GetValue(Started, 0)) > Limit;
}
