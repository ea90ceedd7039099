using System.Runtime.InteropServices;
using CstGrid.Core.Problems;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>The cost interval of each record, exact until all are known and can share one scale.</summary>
internal sealed class CostRecords(GraphInput input)
{
    private readonly ChunkedList<Entry> _entries = new();

    public (decimal Lower, decimal Upper) this[int record] => (_entries[record].Lower, _entries[record].Upper);

    public int LineOf(int record) => _entries[record].Line;

    public string Describe(int record) =>
        $"[{Phrase.Number(Units.Trim(this[record].Lower))}, {Phrase.Number(Units.Trim(this[record].Upper))}]";

    /// <summary>Holds the place of a record whose costs do not matter.</summary>
    public void Skip() => _entries.Add(default);

    public void Add(CostText costs, int line)
    {
        var (text, parser) = (input.Text, input.CostParser);
        var hasInterval = !costs.Lower.IsEmpty || !costs.Upper.IsEmpty;
        if (input.Options.Uncertainty is { } uncertainty)
        {
            var weight = !costs.Weight.IsEmpty
                ? parser.Parse(costs.Weight, "weight", line)
                : throw text.ErrorAt(
                    line,
                    hasInterval
                        ? "the edge has an interval and no weight; leave out --uncertainty to use the interval"
                        : $"the edge has no weight for --uncertainty to widen{input.CostHint}"
                );
            var margin = Math.Abs(weight) * uncertainty;
            _entries.Add(new Entry(weight - margin, weight + margin, line));
            return;
        }

        if (costs.Lower.IsEmpty || costs.Upper.IsEmpty)
        {
            throw text.ErrorAt(
                line,
                hasInterval ? $"the edge has no {(costs.Lower.IsEmpty ? "lower" : "upper")} cost"
                    : costs.Weight.IsEmpty
                        ? $"the edge has no costs, and the regret problem needs a lower and an upper one{input.CostHint}"
                    : $"the edge has one cost, and the regret problem needs a lower and an upper one; --uncertainty 0.2 makes them the weight ± 20%{input.CostHint}"
            );
        }

        var (lower, upper) = (
            parser.Parse(costs.Lower, "lower cost", line),
            parser.Parse(costs.Upper, "upper cost", line)
        );
        _entries.Add(
            lower <= upper
                ? new Entry(lower, upper, line)
                : throw text.ErrorAt(
                    line,
                    $"the lower cost {Phrase.Number(lower)} is above the upper cost {Phrase.Number(upper)}"
                )
        );
    }

    /// <summary>Turns the given records into whole units, with as many of their decimals as the cost of a tree leaves room for.</summary>
    public IntervalCosts Scale(int[] records, int treeEdges, List<string> notices)
    {
        var (needed, largest, total, dearest) = (0, 0m, 0m, 0);
        foreach (var record in records)
        {
            var (lower, upper) = this[record];
            needed = DecimalsFor(upper, DecimalsFor(lower, needed));
            var size = Math.Max(-lower, upper);
            total += size;
            (largest, dearest) = size > largest ? (size, record) : (largest, dearest);
        }

        var treeCost = Math.Min(total, largest * treeEdges);
        var decimals = Math.Min(needed, IntervalCosts.MaxDecimals);

        // Rounding can add up to one unit an edge.
        while (
            decimals >= 0
            && treeCost
                > (decimal)(IntervalCosts.MaxTreeUnits - (decimals < needed ? treeEdges : 0)) / Units.Scale(decimals)
        )
        {
            decimals--;
        }

        if (decimals < 0)
        {
            throw input.Text.ErrorAt(
                LineOf(dearest),
                $"with costs like {Describe(dearest)}, a tree could cost more than the limit of {Phrase.Number(IntervalCosts.MaxTreeUnits)}; use a larger unit"
            );
        }

        if (decimals < needed)
        {
            notices.Add(
                $"rounded the costs to {Phrase.Count(decimals, "decimal")}, so that the cost of every tree is exact"
            );
        }

        decimal scale = Units.Scale(decimals);
        return new IntervalCosts(
            records.Select(record => (long)decimal.Round(this[record].Lower * scale)),
            records.Select(record => (long)decimal.Round(this[record].Upper * scale)),
            decimals
        );
    }

    private static int DecimalsFor(decimal value, int atLeast)
    {
        while (atLeast < value.Scale && decimal.Round(value, atLeast) != value)
        {
            atLeast++;
        }

        return atLeast;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Entry(decimal Lower, decimal Upper, int Line);
}
