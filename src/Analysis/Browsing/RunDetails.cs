using CstGrid.Analysis.Charts;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.SingleRuns;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Storage.Results;
using DataPoint = OxyPlot.DataPoint;

namespace CstGrid.Analysis.Browsing;

/// <summary>All that is stored of one run.</summary>
public sealed class RunDetails
{
    private readonly Selection _selection;
    private readonly StoredRun _run;

    private RunDetails(Selection selection, StoredRun run)
    {
        _selection = selection;
        _run = run;
    }

    public string Title => $"{Instance.Name}, {_selection.Dimensions.Label(_run.Setting)}, seed {_run.Seed}";

    /// <summary>Null unless it failed.</summary>
    public string? Error => _run.Error;

    public bool IsOfOutsideSolver => Setting.Revision is not null;

    public string ReplayCommand
    {
        get
        {
            var flags = string.Join(' ', Replay.FlagsThatChoose(_run, _selection, seed: null));
            return $"cstgrid replay {Escape.ShellWord(_selection.Sweep.Name)} {flags}";
        }
    }

    private StoredInstance Instance => _selection.Sweep.Instances[_run.Instance];

    private StoredSetting Setting => _selection.Sweep.Settings[_run.Setting];

    private string ReferenceName => Instance.Optimum is null ? "Best known" : "Optimum";

    /// <param name="selection">The whole sweep, since the command must tell the run from all others.</param>
    /// <exception cref="InputException">No such run is stored.</exception>
    public static RunDetails Find(Selection selection, RunReference reference)
    {
        var sweep = selection.Sweep;
        foreach (var run in selection.Snapshot.Runs(withImprovements: true, reference.Seed))
        {
            if (
                sweep.Settings[run.Setting].Id == reference.SettingId
                && sweep.Instances[run.Instance].Name == reference.Instance
            )
            {
                return new RunDetails(selection, run);
            }
        }

        throw new InputException(
            $"sweep {sweep.Name} has no such run on '{reference.Instance}' with seed {reference.Seed}"
        );
    }

    public (string Name, string Value)[] Facts()
    {
        var worker = _selection.Sweep.Workers[_run.WorkerId];
        var parameters = _selection.Dimensions.Parameters.Where(column => column.Values[_run.Setting] is not null);
        var assignments = parameters.Select(column => column.Assignment(_run.Setting));
        return
        [
            ("Objective", Value(_run.Objective)),
            (ReferenceName, Value(Instance.Reference)),
            ("Iterations", Readable.ExactOrMissing(_run.Iterations)),
            ("Time to best", Readable.Duration(_run.SecondsToBest ?? double.NaN)),
            ("Run time", Readable.Duration(_run.Seconds ?? double.NaN)),
            ("Solver", $"{Setting.SolverAtRevision} {string.Join(' ', assignments)}"),
            ("Worker", $"{worker.Name} ({worker.Cpu}, CstGrid {worker.ProgramVersion})"),
        ];
    }

    /// <param name="mostRows">The earliest improvements make way for the later ones.</param>
    public DisplayTable Improvements(int mostRows)
    {
        var rows = _run
            .Improvements.TakeLast(mostRows)
            .Select(
                string[] (step) =>
                    [Readable.Exact(step.Iteration), Readable.Duration(step.Seconds), Value(step.Objective)]
            );
        return new DisplayTable(
            [DisplayColumn.Numeric("iteration"), DisplayColumn.Numeric("time"), DisplayColumn.Numeric("objective")],
            [.. rows]
        );
    }

    public int CountImprovements() => _run.Improvements.Length;

    /// <returns>Null when the run found no tree.</returns>
    public Figure? DrawImprovements()
    {
        if (_run.Improvements.Length == 0)
        {
            return null;
        }

        var points = Array.ConvertAll(_run.Improvements, step => new DataPoint(
            step.Seconds,
            (double)Instance.ExactValueOf(step.Objective)
        ));
        var reference = Instance.ValueOf(Instance.Reference);
        return ImprovementChart.Draw(
            points,
            _run.Seconds ?? 0,
            reference is null ? null : (ReferenceName, reference.Value)
        );
    }

    private string Value(long? units) =>
        units is { } known ? Readable.Exact(Instance.ExactValueOf(known)) : Readable.Missing;
}
