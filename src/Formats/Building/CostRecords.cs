using System.Runtime.InteropServices;
using CstGrid.Core.Problems;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>The cost interval of each record, exact until all are known and can share one scale.</summary>
internal sealed class CostRecords(GraphInput input)
{
    private readonly ChunkedList<CostEntry> _entries = new();

    // The records with a number such as 2,350, read as 2.35 until the whole graph has shown what its mark means.
    private readonly List<DoubtfulCosts> _doubtful = [];

    public (decimal Lower, decimal Upper) this[int record] => (_entries[record].Lower, _entries[record].Upper);

    public int LineOf(int record) => _entries[record].Line;

    public string Describe(int record)
    {
        var (lower, upper) = this[record];
        return $"[{Phrase.Number(Units.Trim(lower))}, {Phrase.Number(Units.Trim(upper))}]";
    }

    /// <summary>Holds the place of a record whose costs do not matter.</summary>
    public void Skip() => _entries.Add(default);

    public void Add(CostText costs, int line)
    {
        var uncertainty = input.Options.Uncertainty;
        var entry = uncertainty is null ? ParseInterval(costs, line) : WidenWeight(costs, uncertainty.Value, line);
        _entries.Add(entry);
    }

    public void MoveLastToFront()
    {
        _entries.MoveLastToFront();
        for (var index = 0; index < _doubtful.Count; index++)
        {
            var doubtful = _doubtful[index];
            _doubtful[index] = doubtful with { Record = (doubtful.Record + 1) % _entries.Count };
        }
    }

    /// <summary>Ends the reading, and gives each doubtful mark the meaning that the other costs have shown.</summary>
    public void Settle()
    {
        const int Thousand = 1000;
        var marks = input.CostParser.Marks;
        marks.Settle();
        foreach (var (record, lowerMark, upperMark) in _doubtful)
        {
            var (lower, upper, line) = _entries[record];
            lower *= lowerMark is not null && lowerMark == marks.Grouping ? Thousand : 1;
            upper *= upperMark is not null && upperMark == marks.Grouping ? Thousand : 1;
            _entries[record] = InOrder(lower, upper, line);
        }

        _doubtful.Clear();
    }

    /// <summary>
    /// Turns the given records into whole units, with as many of their decimals as the cost of a tree leaves room for.
    /// </summary>
    public IntervalCosts Scale(int[] records, int treeEdges, List<string> notices)
    {
        var neededDecimals = 0;
        var total = 0m;
        var largest = 0m;
        var largestRecord = 0;
        foreach (var record in records)
        {
            var (lower, upper) = this[record];
            neededDecimals = DecimalsFor(lower, neededDecimals);
            neededDecimals = DecimalsFor(upper, neededDecimals);
            var magnitude = Math.Max(-lower, upper);
            total += magnitude;
            if (magnitude > largest)
            {
                largest = magnitude;
                largestRecord = record;
            }
        }

        var treeCostBound = Math.Min(total, largest * treeEdges);
        if (!TryFitDecimals(treeCostBound, treeEdges, neededDecimals, out var decimals))
        {
            throw input.Text.ErrorAt(
                LineOf(largestRecord),
                $"with costs like {Describe(largestRecord)}, a tree could cost more than "
                    + $"the limit of {Phrase.Number(IntervalCosts.MaxTreeUnits)}; use a larger unit"
            );
        }

        if (decimals < neededDecimals)
        {
            notices.Add(
                $"rounded the costs to {Phrase.Count(decimals, "decimal")}, so that the cost of every tree is exact"
            );
        }

        decimal scale = Units.Scale(decimals);
        var lowerUnits = records.Select(record => (long)decimal.Round(this[record].Lower * scale));
        var upperUnits = records.Select(record => (long)decimal.Round(this[record].Upper * scale));
        return new IntervalCosts(lowerUnits, upperUnits, decimals);
    }

    /// <summary>Finds the most decimals, up to those needed, at which a tree's cost stays within the limit.</summary>
    private static bool TryFitDecimals(decimal treeCost, int treeEdges, int needed, out int decimals)
    {
        for (decimals = Math.Min(needed, IntervalCosts.MaxDecimals); decimals >= 0; decimals--)
        {
            // Rounding can add up to one unit an edge.
            var roundingUnits = decimals < needed ? treeEdges : 0;
            decimal allowedUnits = IntervalCosts.MaxTreeUnits - roundingUnits;
            if (treeCost <= allowedUnits / Units.Scale(decimals))
            {
                return true;
            }
        }

        return false;
    }

    private static int DecimalsFor(decimal value, int atLeast)
    {
        while (atLeast < value.Scale && decimal.Round(value, atLeast) != value)
        {
            atLeast++;
        }

        return atLeast;
    }

    private CostEntry WidenWeight(CostText costs, decimal uncertainty, int line)
    {
        if (costs.Weight.IsEmpty)
        {
            var message = costs.HasEitherBound
                ? "the edge has an interval and no weight; leave out --uncertainty to use the interval"
                : $"the edge has no weight for --uncertainty to widen{HintFor(costs)}";
            throw input.Text.ErrorAt(line, message);
        }

        var weight = input.CostParser.Parse(costs.Weight, "weight", line, out var doubtfulMark);
        if (doubtfulMark is not null)
        {
            _doubtful.Add(new DoubtfulCosts(_entries.Count, doubtfulMark, doubtfulMark));
        }

        var margin = Math.Abs(weight) * uncertainty;
        return new CostEntry(weight - margin, weight + margin, line);
    }

    private CostEntry ParseInterval(CostText costs, int line)
    {
        if (costs.Lower.IsEmpty || costs.Upper.IsEmpty)
        {
            throw input.Text.ErrorAt(line, DescribeMissingBound(costs));
        }

        var lower = input.CostParser.Parse(costs.Lower, "lower cost", line, out var lowerMark);
        var upper = input.CostParser.Parse(costs.Upper, "upper cost", line, out var upperMark);
        if (lowerMark is null && upperMark is null)
        {
            return InOrder(lower, upper, line);
        }

        _doubtful.Add(new DoubtfulCosts(_entries.Count, lowerMark, upperMark));
        return new CostEntry(lower, upper, line);
    }

    private CostEntry InOrder(decimal lower, decimal upper, int line)
    {
        if (lower <= upper)
        {
            return new CostEntry(lower, upper, line);
        }

        if (!FloatNoise.AreEqual(lower, upper))
        {
            throw input.Text.ErrorAt(
                line,
                $"the lower cost {Phrase.Number(lower)} is above the upper cost {Phrase.Number(upper)}"
            );
        }

        var shorter = lower.Scale < upper.Scale ? lower : upper;
        return new CostEntry(shorter, shorter, line);
    }

    private string DescribeMissingBound(CostText costs)
    {
        const string Need = "the regret problem needs a lower and an upper one";
        if (costs.HasEitherBound)
        {
            return costs.Lower.IsEmpty ? "the edge has no lower cost" : "the edge has no upper cost";
        }

        if (costs.Weight.IsEmpty)
        {
            return $"the edge has no costs, and {Need}{HintFor(costs)}";
        }

        return $"the edge has one cost, and {Need}; --uncertainty 0.2 makes them the weight ± 20%{HintFor(costs)}";
    }

    private string HintFor(CostText costs) => costs.Hint ?? input.CostHint;

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct CostEntry(decimal Lower, decimal Upper, int Line);

    private readonly record struct DoubtfulCosts(int Record, char? LowerMark, char? UpperMark);
}
