namespace CstGrid.Planning.Fields;

/// <summary>Positive numbers, each the one before times a factor, as far as <see cref="To"/>.</summary>
internal sealed record GeometricRange : ValueRange
{
    public const int MaxTerms = 10_000;

    private const int SignificantDigits = 12;

    private readonly decimal _factor;
    private readonly bool _isWhole;
    private readonly Lazy<HashSet<decimal>> _values;

    public GeometricRange(decimal from, decimal to, decimal factor, bool isWhole)
        : base(from)
    {
        To = to;
        _factor = factor;
        _isWhole = isWhole;
        _values = new(() => [.. Expand()]);
        Count = Expand().Count();
    }

    public decimal To { get; }

    public override double Count { get; }

    public override IEnumerable<decimal> Expand()
    {
        yield return First;

        // Only what is given out is rounded, so that rounding does not pile up.
        var term = First;
        var previous = First;
        while (previous != To && (double)term * (double)_factor < (double)decimal.MaxValue / 2)
        {
            var next = term * _factor;
            var rounded = _isWhole ? Rounding.ToPower(next, 0) : Rounding.ToDigits(next, SignificantDigits);
            var value = next == To ? To : rounded;
            var isPastEnd = _factor > 1 ? value > To : value < To;
            if (isPastEnd || next == term)
            {
                yield break;
            }

            if (value != previous)
            {
                yield return value;
            }

            term = next;
            previous = value;
        }
    }

    public override bool Contains(decimal value) => _values.Value.Contains(value);
}
