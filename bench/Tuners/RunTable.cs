using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using CstGrid.Core.Solving;
using CstGrid.Planning.Spaces;
using CstGrid.Storage.Tunings;

namespace CstGrid.Bench.Tuners;

/// <summary>A task's runs, which all tuners share. Each is made when it is first asked for.</summary>
internal sealed class RunTable : IDisposable
{
    private const double MissPenalty = 10;

    private readonly string _path;
    private readonly Dictionary<(int Set, int Instance, long Seed), Cell> _cells = [];
    private readonly Dictionary<string, int> _numbers;

    /// <param name="folder">Keeps the runs for the next time.</param>
    public RunTable(TuningPlan plan, string folder)
    {
        Plan = plan;
        Sets = [.. plan.Spaces.SelectMany(GridOf)];
        _numbers = Sets.Index().ToDictionary(entry => entry.Item.Setting.ToString(), entry => entry.Index);
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(plan.Text)))[..8];
        Stem = Path.Combine(folder, $"{plan.Name}-{hash}");
        _path = $"{Stem}.runs";
        foreach (var cell in MemoryMarshal.Cast<byte, Cell>(File.Exists(_path) ? File.ReadAllBytes(_path) : []))
        {
            _cells.Add((cell.Set, cell.Instance, cell.Seed), cell);
        }
    }

    public TuningPlan Plan { get; }

    /// <summary>The start of the paths of this task's files.</summary>
    public string Stem { get; }

    public GridSet[] Sets { get; }

    public bool IsError => Plan.Metric == "error";

    /// <summary>The defaults of each space that has them.</summary>
    public int[] Defaults =>
        [
            .. Plan
                .Spaces.Where(space => space.PointOf(space.Defaults) is not null)
                .Select(space => NumberOf(space.Defaults)),
        ];

    public int NumberOf(SolverSetting setting) => _numbers[setting.ToString()];

    public RunOutcome Outcome(SolverSetting setting, int instance, long seed)
    {
        var cell = At(NumberOf(setting), instance, seed);
        return new RunOutcome(
            false,
            cell.Objective,
            new RunEffort(cell.Seconds, null),
            new RunEffort(cell.SecondsToBest, null)
        );
    }

    /// <summary>Δ, or the time to the optimum, where a miss counts as ten times its run.</summary>
    public double Cost(int set, int instance, long seed)
    {
        var cell = At(set, instance, seed);
        if (IsError)
        {
            return cell.Objective;
        }

        var isSuccess = cell.Objective == Plan.Instances[instance].ProvenOptimum;
        return isSuccess ? cell.SecondsToBest : MissPenalty * cell.Seconds;
    }

    /// <summary>What the other tuners average. Times count as ratios, as they do for the judge.</summary>
    public double Score(int set, int instance, long seed) =>
        IsError ? Cost(set, instance, seed) : Math.Log(Cost(set, instance, seed));

    public void Dispose() => File.WriteAllBytes(_path, MemoryMarshal.AsBytes(_cells.Values.ToArray().AsSpan()));

    private static IEnumerable<GridSet> GridOf(SolverSpace space, int number)
    {
        IEnumerable<int[]> places =
        [
            [],
        ];
        foreach (var count in space.Axes.Select(axis => (int)axis.Count))
        {
            places = places.SelectMany(_ => Enumerable.Range(0, count), (start, index) => (int[])[.. start, index]);
        }

        return places.Select(place => new GridSet(number, place, space.At([.. place.Select(Position)])));

        double Position(int index, int axis) => (index + 0.5) / (double)space.Axes[axis].Count;
    }

    private Cell At(int set, int instance, long seed)
    {
        if (!_cells.TryGetValue((set, instance, seed), out var cell))
        {
            var planned = Plan.Instances[instance];
            var options = new RunOptions { StopAt = Plan.StopAtOptimum ? planned.ProvenOptimum : null };
            var run = SolverRunner.Run(planned.Instance, Sets[set].Setting, seed, options);
            cell = new Cell(set, instance, seed, run.Objective.Value, run.Seconds, run.Best.Value.Seconds);
            _cells.Add((set, instance, seed), cell);
        }

        return cell;
    }

    private readonly record struct Cell(
        int Set,
        int Instance,
        long Seed,
        long Objective,
        double Seconds,
        double SecondsToBest
    );
}

/// <summary>A parameter set with its place in the grid.</summary>
/// <param name="Place">The index of its value on each axis of its space.</param>
internal sealed record GridSet(int Space, int[] Place, SolverSetting Setting);
