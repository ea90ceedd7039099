using System.Runtime.InteropServices;

namespace CstGrid.Analysis.Judging;

/// <summary>Some runs of one instance: how many, and the number of the first among the sweep's runs.</summary>
internal record struct RunCount(long Runs, long First);

/// <summary>
/// Counts the runs in each cell of instance and setting. Nearly always all settings have run an instance with the same
/// seeds, so those are counted once for the instance, and only the others for their cell.
/// </summary>
internal sealed class CellCounts(int instances, int settings)
{
    private readonly RunCount[] _ofEverySetting = new RunCount[instances];

    // The settings that have run the latest pair of instance and seed.
    private readonly int[] _pairSettings = new int[settings];
    private int _pairSize;
    private int _pairInstance;
    private long _pairSeed;
    private long _runs;
    private Dictionary<long, RunCount>? _others;

    /// <summary>True when some setting lacks a run that another has.</summary>
    public bool HasOthers => _others is not null;

    /// <summary>The runs that <see cref="OfEverySetting"/> leaves out.</summary>
    public IEnumerable<(int Instance, int Setting, RunCount Count)> Others =>
        (_others ?? []).Select(cell => ((int)(cell.Key / settings), (int)(cell.Key % settings), cell.Value));

    /// <summary>What each setting has of the pairs that all of them have run.</summary>
    public RunCount OfEverySetting(int instance) => _ofEverySetting[instance];

    /// <param name="run">Those of one instance and seed must follow each other.</param>
    public void Add(in JudgedRun run)
    {
        if (run.Instance != _pairInstance || run.Seed != _pairSeed)
        {
            EndPair();
            _pairInstance = run.Instance;
            _pairSeed = run.Seed;
        }

        _pairSettings[_pairSize] = run.Setting;
        _pairSize++;
    }

    /// <summary>To be called after the last run too.</summary>
    public void EndPair()
    {
        if (_pairSize == 0)
        {
            return;
        }

        if (_pairSize == settings)
        {
            CountIn(ref _ofEverySetting[_pairInstance]);
        }
        else
        {
            CountOthers();
        }

        _runs += _pairSize;
        _pairSize = 0;
    }

    /// <summary>True when every setting has the same mix of instances.</summary>
    public bool IsBalanced() => !HasOthers || IsInProportion();

    private bool IsInProportion()
    {
        var shared = _ofEverySetting.Sum(count => count.Runs);
        var byInstance = Array.ConvertAll(_ofEverySetting, count => count.Runs * settings);
        var bySetting = Enumerable.Repeat(shared, settings).ToArray();
        foreach (var (instance, setting, count) in Others)
        {
            byInstance[instance] += count.Runs;
            bySetting[setting] += count.Runs;
        }

        for (var instance = 0; instance < instances; instance++)
        {
            for (var setting = 0; setting < settings && byInstance[instance] > 0; setting++)
            {
                var runs = _ofEverySetting[instance].Runs + _others!.GetValueOrDefault(Cell(instance, setting)).Runs;
                if (runs * _runs != byInstance[instance] * bySetting[setting])
                {
                    return false;
                }
            }
        }

        return true;
    }

    private long Cell(int instance, int setting) => ((long)instance * settings) + setting;

    private void CountOthers()
    {
        _others ??= [];
        foreach (var setting in _pairSettings.AsSpan(0, _pairSize))
        {
            CountIn(ref CollectionsMarshal.GetValueRefOrAddDefault(_others, Cell(_pairInstance, setting), out _));
        }
    }

    private void CountIn(ref RunCount count) =>
        count = new RunCount(count.Runs + 1, count.Runs == 0 ? _runs : count.First);
}
