using CstGrid.Core.Parameters;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;

namespace CstGrid.Planning.Spaces;

/// <summary>Values that can be counted off, sorted, each in a cell of the same width.</summary>
internal sealed class ListedAxis : Axis
{
    // A double tells this many cells apart.
    private const long MaxValues = 2_100_000_000_000_000;

    // Rising ranges that do not overlap, and the index of the first value of each.
    private readonly NumberRange[] _runs;
    private readonly (Scaling, decimal)[] _firstValues;
    private readonly long[] _firstIndexes;
    private readonly long _count;

    /// <exception cref="MistakeException">There are too many values.</exception>
    public ListedAxis(Parameter parameter, ValueSet values, int line)
        : base(parameter)
    {
        if (values.Count > MaxValues)
        {
            throw new MistakeException(line, $"{parameter.Name} has too many values to draw from; leave out 'step'");
        }

        _runs = [.. Runs(values).OrderBy(run => (run.Scaling, run.First))];
        _firstValues = [.. _runs.Select(run => (run.Scaling, run.First))];
        _firstIndexes = new long[_runs.Length];
        foreach (var (index, run) in _runs.Index())
        {
            if (index > 0 && _runs[index - 1].Scaling == run.Scaling && _runs[index - 1].Last >= run.First)
            {
                throw new MistakeException(
                    line,
                    $"{parameter.Name} has more than {SweepLimits.MaxSettings:N0} values, "
                        + "so its ranges must not overlap"
                );
            }

            _firstIndexes[index] = _count;
            _count += (long)run.Length;
        }

        IsOrdered = parameter.Kind != ParameterKind.Choice && _runs[0].Scaling == _runs[^1].Scaling;
        IsLogarithmic = values.Parts is [GeometricRange];
    }

    public override bool IsOrdered { get; }

    public override long? Count => _count;

    public override bool IsLogarithmic { get; }

    internal override IEnumerable<ParameterValue> Extremes =>
        from run in _runs
        group run by run.Scaling into alike
        from number in (decimal[])[alike.First().First, alike.Last().Last]
        select new ParameterValue(number, alike.Key);

    public override ParameterValue ValueAt(double position) =>
        Nth(Math.Min((long)(Math.Clamp(position, 0, 1) * _count), _count - 1));

    public override double? PositionOf(ParameterValue value)
    {
        var index = LastAtMost(_firstValues, (value.Scaling, value.Number));
        if (index < 0 || _runs[index].Scaling != value.Scaling || !_runs[index].Contains(value.Number))
        {
            return null;
        }

        var offset = (long)((value.Number - _runs[index].First) / _runs[index].Step);
        return (_firstIndexes[index] + offset + 0.5) / _count;
    }

    internal override ParameterValue Nth(long index)
    {
        var run = LastAtMost(_firstIndexes, index);
        return new ParameterValue(_runs[run].At(index - _firstIndexes[run]), _runs[run].Scaling);
    }

    private static int LastAtMost<T>(T[] sorted, T key)
    {
        var found = Array.BinarySearch(sorted, key);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>A short list is taken apart, which removes its repeats. In a long one the ranges stay whole.</summary>
    private static IEnumerable<NumberRange> Runs(ValueSet values)
    {
        var staysWhole = !values.MayRepeat || values.Count > SweepLimits.MaxSettings;
        return values.Parts.SelectMany(RunsOf).Distinct();

        IEnumerable<NumberRange> RunsOf(ValueRange part)
        {
            if (staysWhole && part is NumberRange range)
            {
                var least = Math.Min(range.First, range.Last);
                return [new NumberRange(least, Math.Abs(range.Step), range.Length) { Scaling = part.Scaling }];
            }

            return part.Expand().Select(number => NumberRange.Of(number) with { Scaling = part.Scaling });
        }
    }
}
