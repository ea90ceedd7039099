using MathNet.Numerics.LinearAlgebra;

namespace CstGrid.Tuning.Modelling;

/// <summary>A set's score on one instance and seed. Less is better.</summary>
internal readonly record struct SetScore(int Set, double Score);

/// <summary>What heats say of the sets in them, once each heat's own level is taken out.</summary>
/// <remarks>
/// It is the least-squares fit of a level for each heat and an effect for each set. So only differences within a heat
/// count, and it does not matter that sets met different instances.
/// </remarks>
internal sealed class HeatEffects
{
    // Differences leave the common level open. This pins it, too weakly to move any difference.
    private const double Ridge = 1e-6;

    /// <param name="heats">Each has the scores of one instance and seed.</param>
    public HeatEffects(IReadOnlyList<SetScore[]> heats)
    {
        Sets = [.. heats.SelectMany(heat => heat).Select(entry => entry.Set).Distinct().Order()];
        var rowOf = Sets.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var information = Matrix<double>.Build.DenseDiagonal(Sets.Length, Ridge);
        var totals = Vector<double>.Build.Dense(Sets.Length);
        var squares = 0.0;
        foreach (var heat in heats)
        {
            var level = heat.Average(entry => entry.Score);
            int[] rows = [.. heat.Select(entry => rowOf[entry.Set])];
            foreach (var (row, entry) in rows.Zip(heat))
            {
                var difference = entry.Score - level;
                totals[row] += difference;
                squares += difference * difference;
                information[row, row] += 1;
                foreach (var column in rows)
                {
                    information[row, column] -= 1.0 / heat.Length;
                }
            }

            Differences += heat.Length - 1;
        }

        var factor = information.Cholesky();
        Effects = factor.Solve(totals);
        Noise = factor.Solve(Matrix<double>.Build.DenseIdentity(Sets.Length));
        ResidualSquares = Math.Max(0, squares - (totals * Effects));
    }

    /// <summary>Those with a score, in the order of the vectors' rows.</summary>
    public int[] Sets { get; }

    /// <summary>Each set's effect, judged by its own runs alone.</summary>
    public Vector<double> Effects { get; }

    /// <summary>The covariance of <see cref="Effects"/>, in units of one run's variance.</summary>
    public Matrix<double> Noise { get; }

    public double ResidualSquares { get; }

    /// <summary>How many independent differences the heats hold.</summary>
    public int Differences { get; }
}
