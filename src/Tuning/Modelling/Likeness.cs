using CstGrid.Planning.Spaces;
using CstGrid.Storage.Tunings;
using MathNet.Numerics.LinearAlgebra;

namespace CstGrid.Tuning.Modelling;

/// <summary>How alike two sets are expected to score: the covariance of the model's Gaussian process.</summary>
/// <remarks>
/// It has three parts: each parameter's effect alone, their effect together, and what is a set's own.
/// A shape holds the logarithms of these parts' variances, in units of a run's, and then of each axis's reach.
/// </remarks>
internal sealed class Likeness
{
    private const int Parts = 3;
    private const double VarianceSpread = 2;
    private const double ReachSpread = 0.8;
    private const double UsualReach = 0.5;

    private static readonly double[] UsualVariances = [1, 1, 0.02];

    private readonly bool[][] _isOrdered;
    private readonly int[] _firstAxis;

    public Likeness(IReadOnlyList<SolverSpace> spaces)
    {
        _isOrdered = [.. spaces.Select(space => space.Axes.Select(axis => axis.IsOrdered).ToArray())];
        _firstAxis = [.. spaces.Select((_, index) => Parts + spaces.Take(index).Sum(space => space.Axes.Count))];
        var reaches = Enumerable.Repeat(UsualReach, spaces.Sum(space => space.Axes.Count));
        UsualShape = [.. UsualVariances.Concat(reaches).Select(value => Math.Log(value))];
    }

    /// <summary>The likeliest shape before any run.</summary>
    public double[] UsualShape { get; }

    /// <summary>Minus twice the logarithm of the shape's prior density.</summary>
    public double Surprise(double[] shape)
    {
        var total = 0.0;
        for (var index = 0; index < shape.Length; index++)
        {
            var spread = index < Parts ? VarianceSpread : ReachSpread;
            var deviation = (shape[index] - UsualShape[index]) / spread;
            total += deviation * deviation;
        }

        return total;
    }

    public Matrix<double> Between(IReadOnlyList<RacedSet> rows, IReadOnlyList<RacedSet> columns, double[] shape)
    {
        var values = Array.ConvertAll(shape, Math.Exp);
        var matrix = Matrix<double>.Build.Dense(rows.Count, columns.Count);
        var isSymmetric = ReferenceEquals(rows, columns);
        for (var column = 0; column < columns.Count; column++)
        {
            for (var row = 0; row < rows.Count; row++)
            {
                var isKnown = isSymmetric && row < column;
                matrix.At(row, column, isKnown ? matrix.At(column, row) : Of(rows[row], columns[column], values));
            }
        }

        return matrix;
    }

    /// <summary>A set's likeness to itself, which is the same for all.</summary>
    public static double Variance(double[] shape) => shape.Take(Parts).Sum(Math.Exp);

    // Matérn's function of order 3/2, which allows for kinks.
    private static double Closeness(double distance)
    {
        var scaled = Math.Sqrt(3) * distance;
        return (1 + scaled) * Math.Exp(-scaled);
    }

    private double Of(RacedSet one, RacedSet other, double[] values)
    {
        if (one.Space != other.Space)
        {
            return 0;
        }

        var isOrdered = _isOrdered[one.Space];
        var sum = 0.0;
        var product = 1.0;
        for (var axis = 0; axis < isOrdered.Length; axis++)
        {
            var gap = Math.Abs(one.Point[axis] - other.Point[axis]);

            // Any two choices are as far apart as the middle of a range is from its end.
            var distance = isOrdered[axis] || gap == 0 ? gap : 0.5;
            var closeness = distance == 0 ? 1 : Closeness(distance / values[_firstAxis[one.Space] + axis]);
            sum += closeness;
            product *= closeness;
        }

        var alone = isOrdered.Length == 0 ? 1 : sum / isOrdered.Length;
        var own = ReferenceEquals(one, other) ? values[2] : 0;
        return (values[0] * alone) + (values[1] * product) + own;
    }
}
