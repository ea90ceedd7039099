using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Outside.Manifests;
using CstGrid.Outside.Wire;

namespace CstGrid.Outside.Running;

/// <summary>One revision of a user's program.</summary>
internal sealed class OutsideSolver(Manifest manifest, SolverFiles files, string revision, KeeperPool keepers) : ISolver
{
    // The kernel may not yet have booked any time to a program that has just started.
    private const double LeastSeconds = 1e-6;

    public Manifest Manifest => manifest;

    public string Name => manifest.Name;

    public Problem Problem => manifest.Problem;

    public string Description => $"{manifest.Description} (outside program, revision {revision})";

    public IReadOnlyList<Parameter> Parameters => manifest.Parameters;

    public string Revision => revision;

    public bool IsRepeatable => false;

    public bool KeepsOwnTime => true;

    /// <summary>Whether its files are still those of its revision.</summary>
    public bool IsCurrent => files.Read().Revision == revision;

    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) =>
        (double)parameters.ValueOf(CommonParameters.TimeLimit)!.Value;

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        CheckedTree? best = null;
        var run = new ProgramRun(manifest, instance, parameters, seed)
        {
            OnTree = Report,
            Cancellation = monitor.Cancellation,
        };
        var ending = Execute(run);

        // How far the program got before it was killed is chance, so such a run ends with its last tree.
        var last = monitor.HasReachedStopValue ? best!.Printed : null;
        return new Solution(best?.Edges, last?.Iterations ?? ending.Iterations)
        {
            Seconds = Math.Max(last?.CpuSeconds ?? ending.CpuSeconds, LeastSeconds),
        };

        bool Report(CheckedTree tree)
        {
            var seconds = Math.Max(tree.Printed.CpuSeconds, LeastSeconds);
            if (monitor.ReportAt(seconds, tree.Printed.Iterations, tree.Objective))
            {
                best = tree;
            }

            return !monitor.HasReachedStopValue;
        }
    }

    /// <exception cref="SolverChangedException">The files are not those of this revision, before or after.</exception>
    /// <exception cref="RunFailedException">The program failed.</exception>
    public RunEnding Execute(ProgramRun run)
    {
        var before = ReadOwnFiles();
        RunEnding ending;
        try
        {
            ending = run.Execute(keepers);
        }
        catch (RunFailedException)
        {
            // A half-written program is likely to fail, through no fault of this revision.
            ReadOwnFiles();
            throw;
        }

        // An edit that was undone again may have been read in between.
        if (!ReadOwnFiles().HasSameStamps(before))
        {
            throw new RunFailedException($"{Name} had one of its files rewritten during the run.");
        }

        return ending;
    }

    private FilesState ReadOwnFiles()
    {
        var state = files.Read();
        if (state.Revision != revision)
        {
            throw new SolverChangedException(
                $"the files of {Name} have changed, and are no longer revision {revision}; "
                    + "if the program writes to one of them, take that out of its manifest's files"
            );
        }

        return state;
    }
}
