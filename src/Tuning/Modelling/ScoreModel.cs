using CstGrid.Storage.Tunings;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace CstGrid.Tuning.Modelling;

/// <summary>How far a set is expected to lie behind another, and the standard deviation of that.</summary>
internal readonly record struct Lag(double Mean, double Deviation);

/// <summary>A Gaussian process over the space, by which a set's runs also speak for its neighbours.</summary>
/// <remarks>Its figures are in units of one run's standard deviation.</remarks>
internal sealed class ScoreModel
{
    // Keeps the model defined when all scores are equal.
    private const double LeastSquares = 1e-18;

    // Beyond this a shape's matrices would lose their precision.
    private const double LargestLogarithm = 9;

    private const double WorkPerFit = 4e7;
    private const int FewestMoves = 2;
    private const int MostPasses = 3;

    private readonly Likeness _likeness;
    private readonly RacedSet[] _sets;
    private readonly Cholesky<double> _factor;
    private readonly Vector<double> _weights;
    private readonly double _misfit;

    private ScoreModel(Likeness likeness, RacedSet[] sets, HeatEffects evidence, double[] shape)
    {
        _likeness = likeness;
        _sets = sets;
        Shape = shape;
        _factor = (likeness.Between(sets, sets, shape) + evidence.Noise).Cholesky();
        var weights = _factor.Solve(evidence.Effects);
        var squares = Math.Max(LeastSquares, evidence.ResidualSquares + (weights * evidence.Effects));
        var differences = Math.Max(1, evidence.Differences);
        _weights = weights / Math.Sqrt(squares / differences);
        _misfit = (differences * Math.Log(squares)) + _factor.DeterminantLn + likeness.Surprise(shape);
    }

    public double[] Shape { get; }

    /// <summary>Improves a shape one number at a time. A large model gets fewer moves, and the next fit goes on.</summary>
    /// <param name="turn">Counts the fits, so that each number has its turn.</param>
    public static ScoreModel Fit(
        Likeness likeness,
        IReadOnlyList<RacedSet> allSets,
        HeatEffects evidence,
        double[] start,
        int turn
    )
    {
        RacedSet[] sets = [.. evidence.Sets.Select(set => allSets[set])];
        var best = new ScoreModel(likeness, sets, evidence, start);
        var affordable = WorkPerFit / Math.Pow(sets.Length + 50, 3);
        var moves = (int)Math.Clamp(affordable, FewestMoves, MostPasses * start.Length);
        for (var move = turn * moves; move < (turn + 1) * moves; move++)
        {
            var (pass, index) = Math.DivRem(move, start.Length);
            var stride = pass % 2 == 0 ? 0.8 : 0.3;
            best = Better(index, stride) ?? Better(index, -stride) ?? best;
        }

        return best;

        ScoreModel? Better(int index, double stride)
        {
            double[] shape = [.. best.Shape];
            shape[index] = Math.Clamp(shape[index] + stride, -LargestLogarithm, LargestLogarithm);
            var model = new ScoreModel(likeness, sets, evidence, shape);
            return model._misfit < best._misfit ? model : null;
        }
    }

    /// <summary>Only differences between these figures mean anything.</summary>
    public Vector<double> Means(IReadOnlyList<RacedSet> sets) => _likeness.Between(sets, _sets, Shape) * _weights;

    public Lag[] Lags(IReadOnlyList<RacedSet> sets, RacedSet leader)
    {
        var links = Links(sets, leader);
        var explained = links.PointwiseMultiply(_factor.Solve(links)).ColumnSums();
        var means = links.TransposeThisAndMultiply(_weights);
        var toLeader = _likeness.Between(sets, [leader], Shape);
        var variance = Likeness.Variance(Shape);
        return [.. sets.Select((_, index) => LagAt(index))];

        Lag LagAt(int index)
        {
            var prior = 2 * (variance - toLeader[index, 0]);
            return new Lag(means[index], Math.Sqrt(Math.Max(0, prior - explained[index])));
        }
    }

    /// <summary>The covariance of the sets' lags behind the leader.</summary>
    public Matrix<double> LagCovariance(IReadOnlyList<RacedSet> sets, RacedSet leader)
    {
        var links = Links(sets, leader);
        var toLeader = _likeness.Between(sets, [leader], Shape);
        var variance = Likeness.Variance(Shape);
        var prior = _likeness.Between(sets, sets, Shape);
        prior.MapIndexedInplace((row, column, value) => value - toLeader[row, 0] - toLeader[column, 0] + variance);
        return prior - links.TransposeThisAndMultiply(_factor.Solve(links));
    }

    /// <summary>A column for each set: how its lag varies with each set that has a score.</summary>
    private Matrix<double> Links(IReadOnlyList<RacedSet> sets, RacedSet leader)
    {
        var links = _likeness.Between(_sets, sets, Shape);
        var ofLeader = _likeness.Between(_sets, [leader], Shape);
        links.MapIndexedInplace((row, _, value) => value - ofLeader[row, 0]);
        return links;
    }
}
