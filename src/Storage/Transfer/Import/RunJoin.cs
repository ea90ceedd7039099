using System.Text.Json;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Transfer.Rows;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>Adds a file's finished runs to a sweep. A run that is done here is never replaced.</summary>
internal sealed class RunJoin(SweepJoin sweep, TaskJoin tasks)
{
    private readonly RunStore _store = RunStore.Of(sweep.Home);
    private readonly ImportedSweep _outcome = sweep.Outcome;
    private readonly Dictionary<int, bool> _isTimed = [];

    public async Task AddAsync(Session file)
    {
        foreach (var runs in RunReader.Chunks(file, sweep.InFile.Row.Id))
        {
            await AddAsync(runs);
        }
    }

    private async Task AddAsync(RunRow[] runs)
    {
        var keys = Array.ConvertAll(runs, run => sweep.KeyHere(run.Key()));
        var stored = _outcome.IsNew ? [] : await _store.FindAsync(sweep.Id, keys);
        List<RunRow> taken = new(runs.Length);
        List<RunKey> replaced = [];
        foreach (var (run, key) in runs.Zip(keys))
        {
            var here = stored.GetValueOrDefault(key);
            if (!Takes(run, key, here))
            {
                continue;
            }

            if (here is not null)
            {
                replaced.Add(key);
            }

            run.SweepId = sweep.Id;
            run.SweepInstanceId = key.SweepInstanceId;
            run.ParameterSetId = key.ParameterSetId;
            run.WorkerId = await sweep.Shared.WorkerAsync(run.WorkerId);
            taken.Add(run);
            tasks.Settle(key);
        }

        await ResultWriter.DeleteAsync(sweep.Home, sweep.Id, replaced);
        _store.Insert(taken);
    }

    /// <summary>Decides whether the file's run is stored, and counts it.</summary>
    private bool Takes(RunRow run, RunKey key, RunRow? here)
    {
        var hasFailed = run.Error is not null;
        if (hasFailed && (here is { Error: null } || tasks.IsPending(key)))
        {
            _outcome.IgnoredFailures++;
            return false;
        }

        if (here is null)
        {
            _outcome.Added++;
            return true;
        }

        if (!hasFailed && here.Error is not null)
        {
            _outcome.ReplacedFailures++;
            return true;
        }

        if (hasFailed || HaveSameOutcome(run, here))
        {
            _outcome.AlreadyHere++;
        }
        else
        {
            NoteDifference(run, here);
        }

        return false;
    }

    private static bool HaveSameOutcome(RunRow run, RunRow here) =>
        run.Objective == here.Objective
        && run.Iterations == here.Iterations
        && run.IterationsToBest == here.IterationsToBest;

    private void NoteDifference(RunRow run, RunRow here)
    {
        var differences = _outcome.Disagreeing;
        if (IsTimed(run.ParameterSetId))
        {
            differences = _outcome.Timed;
        }
        else if (run.StopAt != here.StopAt && (run.Objective <= run.StopAt || here.Objective <= here.StopAt))
        {
            differences = _outcome.StoppedElsewhere;
        }

        differences.Add(() => Describe(run, here));
    }

    private bool IsTimed(int fileSetId)
    {
        if (!_isTimed.TryGetValue(fileSetId, out var isTimed))
        {
            var parameters = JsonElement.Parse(sweep.Contents.ParameterSets[fileSetId].Parameters);
            isTimed = parameters.TryGetProperty(Budget.TimeLimit.Key, out _);
            _isTimed.Add(fileSetId, isTimed);
        }

        return isTimed;
    }

    private string Describe(RunRow run, RunRow here)
    {
        var instance = sweep.InFile.Instances.First(instance => instance.Id == run.SweepInstanceId);
        var scale = sweep.Contents.Graphs[instance.InstanceId].Scale;
        var setting = sweep.Contents.ParameterSets[run.ParameterSetId];
        return $"{instance.Name}, {setting.Key.Name} {setting.Parameters}, seed {run.Seed}: "
            + $"{Outcome(here)} here, {Outcome(run)} in the file";

        string Outcome(RunRow side) =>
            side.Objective is { } units
                ? $"{Units.Trim((decimal)units / scale)} at iteration {side.IterationsToBest} of {side.Iterations}"
                : $"no tree after {side.Iterations} iterations";
    }
}
