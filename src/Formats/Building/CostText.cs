namespace CstGrid.Formats.Building;

/// <summary>An edge's costs as the file spells them; empty where it has none.</summary>
internal readonly ref struct CostText(
    ReadOnlySpan<char> weight,
    ReadOnlySpan<char> lower = default,
    ReadOnlySpan<char> upper = default
)
{
    public ReadOnlySpan<char> Weight { get; } = weight;

    public ReadOnlySpan<char> Lower { get; } = lower;

    public ReadOnlySpan<char> Upper { get; } = upper;

    /// <summary>Takes the place of <see cref="GraphInput.CostHint"/> for this edge.</summary>
    public string? Hint { get; init; }

    public bool HasEitherBound => !Lower.IsEmpty || !Upper.IsEmpty;

    public bool HasNumericWeight => IsNumeric(Weight);

    public bool HasNumericInterval => IsNumeric(Upper) && IsNumeric(Lower);

    private static bool IsNumeric(ReadOnlySpan<char> cost) => !cost.IsEmpty && CostParser.LooksNumeric(cost.Trim());
}
