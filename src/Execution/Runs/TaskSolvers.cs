using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Exact;
using CstGrid.Storage.Codecs;
using CstGrid.Storage.Tasks;

namespace CstGrid.Execution.Runs;

/// <summary>A task's parameter sets, matched with this worker's solvers.</summary>
internal sealed class TaskSolvers
{
    public TaskSolvers(TaskLease lease, TaskInputs inputs, SolverCatalog catalog)
    {
        var own = catalog.All.ToLookup(SolverKey.Of);
        foreach (var id in lease.Runs.Select(run => run.ParameterSetId).Distinct())
        {
            var stored = inputs.Settings[id];
            var solver = lease.HasAttempts
                ? ProofAttempt.For(ProblemNames.Parse(stored.Problem))
                : own[stored.Key].FirstOrDefault();
            if (solver is null)
            {
                Lacked[id] = stored.Key;
                continue;
            }

            try
            {
                Settings[id] = SolverSetting.FromJson(solver, stored.Parameters);
            }
            catch (InputException unknownParameter)
            {
                Lacked[id] = stored.Key;
                Mismatches[stored.Key] = unknownParameter.Message;
            }
        }
    }

    /// <summary>By parameter set.</summary>
    public Dictionary<int, SolverSetting> Settings { get; } = [];

    /// <summary>The parameter sets that this worker cannot run.</summary>
    public Dictionary<int, SolverKey> Lacked { get; } = [];

    /// <summary>Solvers that it has, but that refuse the parameters, as an older release's may.</summary>
    public Dictionary<SolverKey, string> Mismatches { get; } = [];
}
