using CstGrid.Core.Parameters;
using CstGrid.Planning.Fields;

namespace CstGrid.Planning.Spaces;

/// <summary>A range without a step: uniform, or uniform in the logarithm.</summary>
internal sealed class SteplessAxis : Axis
{
    private const int SignificantDigits = 4;

    private readonly SteplessRange _range;

    // The coordinates of positions 0 and 1.
    private readonly double _start;
    private readonly double _end;

    public SteplessAxis(Parameter parameter, SteplessRange range)
        : base(parameter)
    {
        _range = range;
        _start = Coordinate(range.First - HalfCell);
        _end = Coordinate(range.Last + HalfCell);
    }

    public override bool IsOrdered => true;

    public override long? Count => _range.IsWhole ? long.CreateSaturating(_range.Count) : null;

    public override bool IsLogarithmic => _range.IsLogarithmic;

    internal override IEnumerable<ParameterValue> Extremes => [Scaled(_range.First), Scaled(_range.Last)];

    // A whole number gets all that rounds to it, also at the ends of the range.
    private decimal HalfCell => _range.IsWhole ? 0.5m : 0;

    public override ParameterValue ValueAt(double position)
    {
        var coordinate = _start + (Math.Clamp(position, 0, 1) * (_end - _start));
        var exact = IsLogarithmic ? (decimal)PortableMath.Exp(coordinate) : _range.First + (decimal)coordinate;
        return Scaled(Math.Clamp(Rounding.ToPower(exact, LastPlace(exact)), _range.First, _range.Last));
    }

    public override double? PositionOf(ParameterValue value)
    {
        if (value.Scaling != _range.Scaling || !_range.Contains(value.Number))
        {
            return null;
        }

        var middle = (Coordinate(value.Number - HalfCell) + Coordinate(value.Number + HalfCell)) / 2;
        return _end > _start ? Math.Clamp((middle - _start) / (_end - _start), 0, 1) : 0.5;
    }

    internal override ParameterValue Nth(long index) => Scaled(_range.First + index);

    private ParameterValue Scaled(decimal number) => new(number, _range.Scaling);

    private double Coordinate(decimal number) =>
        IsLogarithmic ? PortableMath.Log((double)number) : (double)(number - _range.First);

    /// <summary>The power of ten to round to. It follows the width, so a narrow range keeps its detail.</summary>
    private int LastPlace(decimal exact)
    {
        if (_range.IsWhole)
        {
            return 0;
        }

        var width = _range.Last - _range.First;
        var size = IsLogarithmic ? Math.Min(exact, width) : width;
        return Rounding.Magnitude(size) - SignificantDigits + 1;
    }
}
