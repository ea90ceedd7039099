using CstGrid.Core;
using CstGrid.Core.Solving;
using CstGrid.Planning.Spaces;
using CstGrid.Storage.Tunings;
using MathNet.Numerics.Distributions;

namespace CstGrid.Tuning.Racing;

/// <summary>Draws parameter sets that are allowed and new to the race, none twice.</summary>
internal sealed class Entrants(TuningPlan plan, RaceRecord record, Rng rng)
{
    private const int TriesPerSet = 4;

    // Enough to find the last few sets of a small or mostly excluded space.
    private const int TriesWhenScarce = 5000;

    // On an axis of more values than this, a gap below this share of it makes no new set.
    private const int MostCoarseValues = 100;
    private const double TwinGap = 0.04;

    private static readonly double[] Strides = [0.05, 0.12, 0.3];

    // Those that a draw near an elite must differ from.
    private readonly List<RacedSet> _near = [.. record.Sets];

    private readonly HashSet<(string Solver, string Parameters)> _known =
    [
        .. record.Sets.Select(set => (plan.Spaces[set.Space].Solver.Name, set.Parameters)),
    ];

    /// <summary>The defaults of each space that has them.</summary>
    public List<RacedSet> Defaults() =>
        [.. plan.Spaces.Select((space, index) => IfNew(index, space.Defaults)).OfType<RacedSet>()];

    /// <summary>A Latin hypercube in each space, which spreads the sets evenly along every axis.</summary>
    public List<RacedSet> Spread(int count)
    {
        var spacesWithAxes = Math.Max(1, plan.Spaces.Count(space => space.Axes.Count > 0));
        var perSpace = Math.Max(1, count / spacesWithAxes);
        List<RacedSet> sets = [];
        foreach (var (index, space) in plan.Spaces.Index())
        {
            var columns = space.Axes.Select(_ => Strata(perSpace)).ToArray();
            var points = Enumerable.Range(0, perSpace).Select(row => Array.ConvertAll(columns, column => column[row]));
            sets.AddRange(points.Select(point => IfNew(index, space.At(point))).OfType<RacedSet>());
        }

        return [.. sets, .. Anywhere(count - sets.Count)];
    }

    public List<RacedSet> Anywhere(int count)
    {
        var sets = Draw(count, TriesPerSet * count, DrawAnywhere);
        return sets.Count > 0 ? sets : Draw(count, TriesWhenScarce, DrawAnywhere);
    }

    /// <param name="elites">Best first. The better ones have more offspring.</param>
    public List<RacedSet> Around(IReadOnlyList<RacedSet> elites, int count)
    {
        return Draw(count, TriesPerSet * count, () => DrawNear(elites[DrawPlace()]));

        int DrawPlace() => Math.Min(rng.Next(elites.Count), rng.Next(elites.Count));
    }

    private static List<RacedSet> Draw(int count, int tries, Func<RacedSet?> draw)
    {
        List<RacedSet> sets = [];
        for (var attempt = 0; attempt < tries && sets.Count < count; attempt++)
        {
            if (draw() is { } set)
            {
                sets.Add(set);
            }
        }

        return sets;
    }

    private string Label(SolverSpace space, double[] point)
    {
        // Items of one solver may differ in their fixed values alone.
        if (plan.Spaces.Count(other => other.Solver == space.Solver) > 1)
        {
            return space.At(point).ToString();
        }

        var values = space.Axes.Select((axis, index) => $"{axis.Parameter.Name}={axis.LabelAt(point[index])}");
        return string.Join(' ', values.Prepend(space.Solver.Name));
    }

    private double[] Strata(int count)
    {
        double[] positions = [.. Enumerable.Range(0, count).Select(stratum => (stratum + rng.NextDouble()) / count)];
        rng.Shuffle<double>(positions);
        return positions;
    }

    private RacedSet? DrawAnywhere()
    {
        var index = rng.Next(plan.Spaces.Count);
        var space = plan.Spaces[index];
        return IfNew(index, space.At([.. space.Axes.Select(_ => rng.NextDouble())]));
    }

    private RacedSet? DrawNear(RacedSet elite)
    {
        var space = plan.Spaces[elite.Space];
        var stride = Strides[rng.Next(Strides.Length)];
        double[] point = [.. elite.Point];
        var surelyMoved = rng.Next(point.Length);
        foreach (var (index, axis) in space.Axes.Index())
        {
            var moves = index == surelyMoved || rng.Next(point.Length) == 0;
            if (moves)
            {
                point[index] = axis.IsOrdered ? Shifted(point[index], axis, stride) : rng.NextDouble();
            }
        }

        var drawn = IfNew(elite.Space, space.At(point));
        if (drawn is null || _near.Exists(set => AreTwins(set, drawn)))
        {
            return null;
        }

        _near.Add(drawn);
        return drawn;
    }

    // Twins often give the very same runs. That spends the budget on nothing, and makes the model too sure.
    private bool AreTwins(RacedSet one, RacedSet other)
    {
        return one.Space == other.Space && plan.Spaces[one.Space].Axes.Index().All(IsAlike);

        bool IsAlike((int Index, Axis Item) axis)
        {
            var gap = Math.Abs(one.Point[axis.Index] - other.Point[axis.Index]);
            var isFine = axis.Item is { IsOrdered: true, Count: null or > MostCoarseValues };
            return gap == 0 || (isFine && gap < TwinGap);
        }
    }

    // A stride shorter than the gap between two values would seldom leave its value.
    private double Shifted(double position, Axis axis, double stride)
    {
        var deviation = Math.Max(stride, 1.0 / axis.Count ?? 0);
        var shift = Normal.InvCDF(0, deviation, Math.Max(1e-9, rng.NextDouble()));
        return Math.Clamp(position + shift, 0, 1);
    }

    private RacedSet? IfNew(int index, SolverSetting setting)
    {
        var space = plan.Spaces[index];
        var point = space.PointOf(setting);
        var parameters = setting.Parameters.ToJson();
        if (point is null || !_known.Add((space.Solver.Name, parameters)) || !plan.Allows(setting))
        {
            return null;
        }

        return new RacedSet(index, parameters, point, Label(space, point));
    }
}
