using System.Globalization;
using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;

namespace CstGrid.Planning.Plans;

/// <summary>What <c>prove</c> says: <c>auto</c>, <c>none</c>, or a duration for each instance.</summary>
public sealed record ProveRule
{
    private const decimal FullWork = 2;
    private const decimal LeastWork = FullWork / 1024;
    private const int InstancesAtFullWork = 32;
    private const double ShareOfRuns = 0.1;

    private readonly decimal? _timeLimit;

    private ProveRule(bool isNone, decimal? timeLimit)
    {
        IsNone = isNone;
        _timeLimit = timeLimit;
    }

    public static ProveRule Auto { get; } = new(isNone: false, timeLimit: null);

    public static ProveRule None { get; } = new(isNone: true, timeLimit: null);

    internal static Parameter Duration { get; } =
        Budget.TimeLimit with
        {
            Name = "prove",
            Help = "The time limit for each instance.",
        };

    /// <exception cref="InputException">The text is none of the three.</exception>
    public static ProveRule Parse(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "auto" => Auto,
            "none" => None,
            _ => new ProveRule(isNone: false, ParseDuration(text)),
        };

    public bool IsNone { get; }

    /// <param name="instances">How many graphs need a proof.</param>
    /// <param name="runSeconds">The estimate for all the sweep's runs together.</param>
    /// <returns>Null when no attempt is to be made.</returns>
    public ProofEffort? EffortFor(int instances, double runSeconds)
    {
        if (IsNone)
        {
            return null;
        }

        if (_timeLimit is { } seconds)
        {
            return new ProofEffort(seconds, IsTimed: true);
        }

        // Halving keeps a small edit of a sweep from asking for slightly harder attempts on every instance.
        var affordable = AffordableWork(instances, runSeconds);
        var work = FullWork;
        while (work >= LeastWork && (double)work > affordable)
        {
            work /= 2;
        }

        return work >= LeastWork ? new ProofEffort(work, IsTimed: false) : null;
    }

    /// <summary>As a sweep stores it, so that an edit can be told.</summary>
    public override string ToString()
    {
        if (_timeLimit is { } seconds)
        {
            return string.Create(CultureInfo.InvariantCulture, $"{Units.Trim(seconds)}s");
        }

        return IsNone ? "none" : "auto";
    }

    // A few graphs get a whole attempt each, however short their runs. For more, that allowance shrinks in total,
    // until only a share of the runs' own time is left.
    private static double AffordableWork(int instances, double runSeconds)
    {
        var crowding = (double)instances / InstancesAtFullWork;
        var allowance = (double)FullWork / (crowding * crowding);
        return Math.Max(allowance, ShareOfRuns * runSeconds / instances);
    }

    private static decimal ParseDuration(string text)
    {
        decimal seconds;
        try
        {
            seconds = Duration.ParseUnchecked(text);
        }
        catch (InputException)
        {
            throw new InputException($"prove must be auto, none, or a duration such as 30s, not '{text}'");
        }

        return Duration.Check(seconds);
    }
}
