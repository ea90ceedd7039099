namespace CstGrid.Planning.Fields;

/// <summary>All numbers between two ends, the lower first. It can be drawn from or matched, but not listed.</summary>
internal sealed record SteplessRange(int Line, decimal First, decimal Last, bool IsWhole, bool IsLogarithmic)
    : ValueRange(First)
{
    public override double Count => IsWhole ? (double)(Last - First + 1) : double.PositiveInfinity;

    public override IEnumerable<decimal> Expand() =>
        throw new InvalidOperationException("A range without a step cannot be expanded.");

    public override bool Contains(decimal value) =>
        value >= First && value <= Last && (!IsWhole || decimal.IsInteger(value));
}
