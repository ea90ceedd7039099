using System.Globalization;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Judging;

/// <summary>The objective that a run must reach to count as a success.</summary>
public sealed record Target
{
    private const decimal LargestAmount = 1e13m;
    private const decimal BeyondAnyObjective = 1e18m;

    private Target() { }

    /// <summary>The optimum, or else the best known value.</summary>
    internal static Target Default { get; } = new();

    /// <summary>A fixed objective for every instance.</summary>
    internal decimal? Value { get; private init; }

    /// <summary>How far above the optimum, or the best known value, the objective may lie.</summary>
    private decimal Percent { get; init; }

    /// <summary>The same as an amount.</summary>
    private decimal Margin { get; init; }

    /// <param name="text">Such as 5%, +2 or 120; null for the default.</param>
    public static Target Parse(string? text)
    {
        if (text is null)
        {
            return Default;
        }

        var trimmed = text.Trim();
        return trimmed switch
        {
            "optimum" => Default,
            [.. var number, '%'] => new Target { Percent = Amount(number, text) },
            ['+', .. var number] => new Target { Margin = Amount(number, text) },
            _ => new Target { Value = Amount(trimmed, text) },
        };
    }

    /// <summary>
    /// The greatest objective that succeeds, in the instance's units, or null when there is nothing to measure from.
    /// Decimal arithmetic keeps a run on the very border in.
    /// </summary>
    internal long? LimitFor(StoredInstance instance)
    {
        if (Value is { } value)
        {
            return RoundDown(InUnits(value, instance));
        }

        if (instance.Reference is not { } reference)
        {
            return null;
        }

        return RoundDown(reference + (reference * Percent / 100) + InUnits(Margin, instance));
    }

    /// <param name="reference">What it is measured from, such as "the optimum".</param>
    internal string Describe(string reference)
    {
        if (Value is not null)
        {
            return $"an objective of {Readable.Exact(Value)} or less";
        }

        if (Percent > 0)
        {
            return $"within {Readable.Exact(Percent)}% of {reference}";
        }

        return Margin > 0 ? $"within {Readable.Exact(Margin)} of {reference}" : reference;
    }

    private static decimal InUnits(decimal amount, StoredInstance instance) =>
        Math.Min(amount, BeyondAnyObjective / instance.Scale) * instance.Scale;

    private static long RoundDown(decimal units) => (long)Math.Floor(Math.Min(units, BeyondAnyObjective));

    private static decimal Amount(string number, string text)
    {
        var isNumber = decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount);
        if (!isNumber || amount is < 0 or > LargestAmount)
        {
            throw new InputException(
                $"--target must be a gap such as 5% or +2, or an objective such as 120, not '{text}'"
            );
        }

        return Units.Trim(amount);
    }
}
