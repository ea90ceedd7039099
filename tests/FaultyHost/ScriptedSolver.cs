using System.Diagnostics;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.FaultyHost;

/// <summary>
/// The tabu search, steered by files in the current folder so that tests need no timing: a run waits while hold-SEED
/// exists, throws if throw-SEED does, and kills its process if crash-SEED does. Each start is noted in starts-PID.
/// </summary>
public sealed class ScriptedSolver : ISolver
{
    /// <summary>In a process that has this variable, every run throws with its value.</summary>
    public const string BrokenVariable = "SCRIPTED_BROKEN";

    private const int WarmUpVertices = 5;

    private static readonly ISolver Tabu = new SolverCatalog([]).Find(Problem.Central, "tabu");
    private static readonly Lock Notes = new();

    public string Name => "scripted";

    public Problem Problem => Problem.Central;

    public string Description => "For tests.";

    public IReadOnlyList<Parameter> Parameters => Tabu.Parameters;

    // Or a first run might be repeated for its timing, and noted twice.
    public bool IsRepeatable => false;

    // About ten runs to a task in a small sweep.
    public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) => 0.00197;

    public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor)
    {
        if (instance.Graph.VertexCount != WarmUpVertices)
        {
            FollowScript(seed, monitor.Cancellation);
        }

        return Tabu.Solve(instance, parameters, seed, monitor);
    }

    private static void FollowScript(long seed, CancellationToken cancellation)
    {
        lock (Notes)
        {
            File.AppendAllText($"starts-{Environment.ProcessId}", $"{seed}\n");
        }

        if (Environment.GetEnvironmentVariable(BrokenVariable) is { } fault)
        {
            throw new DllNotFoundException(fault);
        }

        if (File.Exists($"crash-{seed}"))
        {
            Process.GetCurrentProcess().Kill();
        }

        if (File.Exists($"throw-{seed}"))
        {
            throw new InvalidOperationException(File.ReadAllText($"throw-{seed}"));
        }

        while (File.Exists($"hold-{seed}") && !cancellation.IsCancellationRequested)
        {
            Thread.Sleep(20);
        }
    }
}
