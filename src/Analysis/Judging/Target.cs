using System.Globalization;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>The objective that a run must reach to count as a success.</summary>
/// <param name="Percent">How far above the optimum, or the best known value, it may lie.</param>
/// <param name="Margin">The same as an amount.</param>
/// <param name="Value">A fixed objective for every instance.</param>
public sealed record Target(decimal Percent = 0, decimal Margin = 0, decimal? Value = null)
{
    public static Target Default { get; } = new();

    /// <param name="text">Such as 5%, +2 or 120; null for the default.</param>
    public static Target Parse(string? text) =>
        text?.Trim() switch
        {
            null or "optimum" => Default,
            [.. var number, '%'] => new Target(Percent: Amount(number, text)),
            ['+', .. var number] => new Target(Margin: Amount(number, text)),
            var number => new Target(Value: Amount(number, text)),
        };

    /// <summary>The greatest objective that succeeds, in the instance's units. Decimal arithmetic keeps a run on the very border in.</summary>
    public long? LimitFor(StoredInstance instance)
    {
        const decimal BeyondAnyObjective = 1e18m;
        var limit = Value is { } value
            ? InUnits(value)
            : instance.Reference + (instance.Reference * Percent / 100) + InUnits(Margin);
        return limit is { } units ? (long)Math.Floor(Math.Min(units, BeyondAnyObjective)) : null;

        decimal InUnits(decimal amount) => Math.Min(amount, BeyondAnyObjective / instance.Scale) * instance.Scale;
    }

    /// <param name="reference">What it is measured from, such as "the optimum".</param>
    public string Describe(string reference) =>
        Value is { } value ? $"an objective of {Readable.Exact(value)} or less"
        : Percent > 0 ? $"within {Readable.Exact(Percent)}% of {reference}"
        : Margin > 0 ? $"within {Readable.Exact(Margin)} of {reference}"
        : reference;

    private static decimal Amount(string number, string text) =>
        decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
        && amount is >= 0 and <= 1e13m
            ? Units.Trim(amount)
            : throw new InputException(
                $"--target must be a gap such as 5% or +2, or an objective such as 120, not '{text}'"
            );
}
