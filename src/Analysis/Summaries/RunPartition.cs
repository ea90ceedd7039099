using CstGrid.Analysis.Judging;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Summaries;

/// <summary>Divides runs by their values in some columns, and keeps a tally of each part.</summary>
internal sealed class RunPartition
{
    private readonly Classes _instances;
    private readonly Classes _settings;
    private readonly Yardstick[] _yardsticks;
    private readonly List<RunTally> _tallies = [];

    // By the class of the instance, and then by that of the setting.
    private readonly RunTally?[]?[] _talliesByClass;

    public RunPartition(SweepOutline sweep, IReadOnlyList<Dimension> by)
    {
        _instances = new Classes([.. by.Where(dimension => dimension.OfInstance)], sweep.Instances.Count);
        _settings = new Classes([.. by.Where(dimension => !dimension.OfInstance)], sweep.Settings.Count);
        _talliesByClass = new RunTally[_instances.Count][];
        _yardsticks = new Yardstick[sweep.Instances.Count];
        for (var instance = 0; instance < _yardsticks.Length; instance++)
        {
            _yardsticks[instance] = Yardstick.Of(sweep.Instances[instance]);
        }
    }

    /// <summary>Those of the parts that have runs.</summary>
    public IReadOnlyList<RunTally> Tallies => _tallies;

    /// <summary>How many parts there can be.</summary>
    public long MostParts => (long)_instances.Count * _settings.Count;

    public int InstanceClasses => _instances.Count;

    /// <summary>A number from 0, which the instances of one part share.</summary>
    public int ClassOf(int instance) => _instances.Numbers[instance];

    public bool DividesLike(RunPartition other) =>
        _instances.Numbers.AsSpan().SequenceEqual(other._instances.Numbers)
        && _settings.Numbers.AsSpan().SequenceEqual(other._settings.Numbers);

    public void Add(in JudgedRun run)
    {
        var ofInstance = _talliesByClass[ClassOf(run.Instance)] ??= new RunTally[_settings.Count];
        var settingClass = _settings.Numbers[run.Setting];
        var tally = ofInstance[settingClass];
        if (tally is null)
        {
            tally = new RunTally(_tallies.Count, run.Instance, run.Setting);
            ofInstance[settingClass] = tally;
            _tallies.Add(tally);
        }

        tally.Add(run, _yardsticks[run.Instance]);
    }

    /// <summary>For a cell whose runs have been added.</summary>
    public RunTally TallyOf(int instance, int setting) =>
        _talliesByClass[ClassOf(instance)]![_settings.Numbers[setting]]!;

    /// <summary>Instances, or settings, that agree in every one of the columns get the same number.</summary>
    private sealed class Classes
    {
        public Classes(Dimension[] columns, int count)
        {
            Dictionary<string, int> numbers = [];
            Numbers = new int[count];
            for (var index = 0; index < count; index++)
            {
                var places = "";
                foreach (var column in columns)
                {
                    places += $"{column.PlaceOf(index)},";
                }

                numbers.TryAdd(places, numbers.Count);
                Numbers[index] = numbers[places];
            }

            Count = numbers.Count;
        }

        public int[] Numbers { get; }

        public int Count { get; }
    }
}
