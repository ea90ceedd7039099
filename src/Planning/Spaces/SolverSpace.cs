using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;

namespace CstGrid.Planning.Spaces;

/// <summary>The parameter sets of one item under <c>solvers</c>. A point has one position for each axis.</summary>
public sealed class SolverSpace
{
    private readonly Dictionary<string, ParameterValue> _fixed;

    // Null unless the space is only the draws of a sample.
    private readonly (double[] Point, SolverSetting Setting)[]? _draws;

    private SolverSpace(
        int line,
        ISolver solver,
        IReadOnlyList<Axis> axes,
        Dictionary<string, ParameterValue> fixedValues,
        (double[] Point, SolverSetting Setting)[]? draws
    )
    {
        Line = line;
        Solver = solver;
        Axes = axes;
        _fixed = fixedValues;
        _draws = draws;
        Defaults = With(axes.Select(DefaultOf));
    }

    /// <summary>Where the item starts in the sweep file.</summary>
    public int Line { get; }

    public ISolver Solver { get; }

    /// <summary>In the order in which the solver declares them. A parameter with one value is no axis.</summary>
    public IReadOnlyList<Axis> Axes { get; }

    /// <summary>The fixed values, and the solver's default on every axis. It may lie outside the space.</summary>
    public SolverSetting Defaults { get; }

    /// <summary>The number of parameter sets, before exclusions. It is infinite with a continuum.</summary>
    public double Size =>
        _draws?.Length ?? Axes.Aggregate(1.0, (product, axis) => product * (axis.Count ?? double.PositiveInfinity));

    /// <summary>The set at a point. In a space that is only a sample's draws, it is the nearest of them.</summary>
    public SolverSetting At(IReadOnlyList<double> point)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(point.Count, Axes.Count);
        if (_draws is not null)
        {
            return _draws.MinBy(draw => SquaredDistance(draw.Point, point)).Setting;
        }

        return With(Axes.Select((axis, index) => (ParameterValue?)axis.ValueAt(point[index])));
    }

    /// <returns>Null when the set is outside this space.</returns>
    public double[]? PointOf(SolverSetting setting)
    {
        if (setting.Solver != Solver)
        {
            return null;
        }

        var values = Axes.Select(axis => setting.Parameters.EntryOf(axis.Parameter)).ToArray();
        var point = new double[Axes.Count];
        foreach (var (index, axis) in Axes.Index())
        {
            if (values[index] is not { } value || axis.PositionOf(value) is not { } position)
            {
                return null;
            }

            point[index] = position;
        }

        var here = _draws is null ? With(values) : At(point);
        return here.Parameters.ToJson() == setting.Parameters.ToJson() ? point : null;
    }

    /// <exception cref="MistakeException">A parameter's values cannot be drawn from.</exception>
    internal static SolverSpace Of(int line, ISolver solver, IReadOnlyDictionary<string, ValueSet> given)
    {
        List<Axis> axes = [];
        Dictionary<string, ParameterValue> fixedValues = [];
        foreach (var parameter in solver.Parameters.Where(parameter => given.ContainsKey(parameter.Name)))
        {
            var axis = Axis.Of(parameter, given[parameter.Name], line);
            if (axis.Count == 1)
            {
                fixedValues.Add(parameter.Name, axis.Nth(0));
            }
            else
            {
                axes.Add(axis);
            }
        }

        return new SolverSpace(line, solver, axes, fixedValues, draws: null);
    }

    /// <summary>The space of only these of its sets.</summary>
    internal SolverSpace Only(IEnumerable<SolverSetting> draws) =>
        new(Line, Solver, Axes, _fixed, [.. draws.Select(draw => (PointOf(draw)!, draw))]);

    /// <summary>Sets that between them have the least and the greatest value of every axis.</summary>
    internal IEnumerable<SolverSetting> Extremes()
    {
        if (_draws is not null)
        {
            return _draws.Select(draw => draw.Setting);
        }

        var atEnds = Axes.SelectMany(axis => axis.Extremes, (axis, value) => WithOthersInTheMiddle(axis, value));
        return Axes.Count == 0 ? [Defaults] : atEnds;

        SolverSetting WithOthersInTheMiddle(Axis moved, ParameterValue value) =>
            With(Axes.Select(axis => (ParameterValue?)(axis == moved ? value : axis.ValueAt(0.5))));
    }

    /// <param name="values">One for each axis; null leaves the parameter unset.</param>
    internal SolverSetting With(IEnumerable<ParameterValue?> values)
    {
        Dictionary<string, ParameterValue> given = new(_fixed);
        foreach (var (axis, value) in Axes.Zip(values))
        {
            if (value is not null)
            {
                given.Add(axis.Parameter.Name, value.Value);
            }
        }

        return new SolverSetting(Solver, ParameterSet.FromValues(Solver.Parameters, given));
    }

    private static ParameterValue? DefaultOf(Axis axis) =>
        axis.Parameter.Default is { } number ? new ParameterValue(number) : null;

    private double SquaredDistance(double[] draw, IReadOnlyList<double> point)
    {
        var sum = 0.0;
        foreach (var (index, axis) in Axes.Index())
        {
            if (axis.IsOrdered)
            {
                var gap = draw[index] - point[index];
                sum += gap * gap;
            }
            else if (axis.ValueAt(draw[index]) != axis.ValueAt(point[index]))
            {
                sum += 1;
            }
        }

        return sum;
    }
}
