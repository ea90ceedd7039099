namespace CstGrid.Storage.Connecting;

/// <summary>How long to keep retrying a server's transient faults.</summary>
/// <param name="Limit">Counted from the start of the first attempt, or from its end if it took longer. Null for no limit.</param>
/// <param name="OnFault">Told of each fault that will be retried.</param>
public sealed record RetryBudget(TimeSpan? Limit, Action<string>? OnFault = null)
{
    /// <summary>Short enough that, with one more five-second attempt, a command gives up within 15 s.</summary>
    public static RetryBudget Brief { get; } = new(TimeSpan.FromSeconds(5.5));

    public static RetryBudget None { get; } = new(TimeSpan.Zero);

    /// <summary>Measures the limit and the pauses between attempts.</summary>
    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    public static RetryBudget Endless(Action<string> onFault) => new(Limit: null, onFault);
}
