using CstGrid.Core.Problems;

namespace CstGrid.Planning.Fields;

/// <summary>Evenly spaced numbers. A lone number, or a choice's position, is a range of one.</summary>
internal sealed record NumberRange(decimal First, decimal Step, decimal Length) : ValueRange(First)
{
    public decimal Last { get; } = First + ((Length - 1) * Step);

    public override double Count => (double)Length;

    public static NumberRange Of(decimal number) => new(number, Step: 1, Length: 1);

    public decimal At(decimal index)
    {
        var value = First + (index * Step);
        return value.Scale == 0 ? value : Units.Trim(value);
    }

    public override IEnumerable<decimal> Expand()
    {
        for (var index = 0L; index < Length; index++)
        {
            yield return At(index);
        }
    }

    public override bool Contains(decimal value)
    {
        var isWithinEnds = value >= Math.Min(First, Last) && value <= Math.Max(First, Last);
        return isWithinEnds && (value - First) % Step == 0;
    }
}
