using CstGrid.Core.Parameters;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;

namespace CstGrid.Planning.Spaces;

/// <summary>
/// One parameter that a solver entry lets vary. Its values lie on positions from 0 to 1, so that a uniform position is
/// the natural draw.
/// </summary>
public abstract class Axis
{
    private protected Axis(Parameter parameter) => Parameter = parameter;

    public Parameter Parameter { get; }

    /// <summary>Whether near positions have near values. False for choices and for mixed scalings.</summary>
    public abstract bool IsOrdered { get; }

    /// <summary>The number of distinct values. Null for a continuum.</summary>
    public abstract long? Count { get; }

    public abstract bool IsLogarithmic { get; }

    /// <summary>The values at the ends, for each way in which the axis is scaled.</summary>
    internal abstract IEnumerable<ParameterValue> Extremes { get; }

    /// <summary>A position outside [0, 1] counts as the nearer end.</summary>
    public abstract ParameterValue ValueAt(double position);

    /// <summary>The middle of the value's cell. Null when the value is not on the axis.</summary>
    public abstract double? PositionOf(ParameterValue value);

    /// <summary>The value at a position as users read it, such as "0.5s", "linear" or "0.1/vertex".</summary>
    public string LabelAt(double position) => ValueAt(position).Format(Parameter);

    /// <exception cref="MistakeException">The values cannot be drawn from.</exception>
    internal static Axis Of(Parameter parameter, ValueSet values, int line)
    {
        var stepless = values.Parts.OfType<SteplessRange>().FirstOrDefault();
        if (stepless is null)
        {
            return new ListedAxis(parameter, values, line);
        }

        if (values.Parts.Count > 1)
        {
            throw new MistakeException(
                stepless.Line,
                $"a range without a step cannot be in a list with other values of {parameter.Name}; "
                    + "give it 'step' or 'factor', or an item of its own under solvers"
            );
        }

        return new SteplessAxis(parameter, stepless);
    }

    /// <summary>The value at an index below <see cref="Count"/>.</summary>
    internal abstract ParameterValue Nth(long index);
}
