using CstGrid.Analysis.Judging;
using CstGrid.Storage.Results;

namespace CstGrid.Analysis.Summaries;

/// <summary>Divides runs by their values in some columns, and keeps a tally of each part.</summary>
internal sealed class RunPartition
{
    private readonly IReadOnlyList<StoredInstance> _stored;
    private readonly Classes _instances;
    private readonly Classes _settings;
    private readonly Yardstick[] _yardsticks;
    private readonly List<RunTally> _tallies = [];

    // The instances that each class of settings has run.
    private readonly CellSet _seen;

    // By the class of the instance, and then by that of the setting.
    private readonly RunTally?[]?[] _talliesByClass;

    public RunPartition(SweepOutline sweep, IReadOnlyList<Dimension> by)
    {
        _instances = new Classes([.. by.Where(dimension => dimension.OfInstance)], sweep.Instances.Count);
        _settings = new Classes([.. by.Where(dimension => !dimension.OfInstance)], sweep.Settings.Count);
        _stored = sweep.Instances;
        _seen = new CellSet(sweep.Instances.Count, _settings.Count);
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

    /// <summary>What it takes besides its tallies.</summary>
    public long Bytes => CellSet.Bytes(_stored.Count, _settings.Count);

    /// <summary>True when each part is one setting on all instances.</summary>
    public bool IsBySetting => _instances.Count == 1 && _settings.Count == _settings.Numbers.Length;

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

        if (_seen.Add(run.Instance, settingClass))
        {
            tally.Instances.Add(_stored[run.Instance]);
        }

        tally.Add(run, _yardsticks[run.Instance]);
    }

    /// <summary>For a cell whose runs have been added.</summary>
    public RunTally TallyOf(int instance, int setting) =>
        _talliesByClass[ClassOf(instance)]![_settings.Numbers[setting]]!;

    private int ClassOf(int instance) => _instances.Numbers[instance];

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
