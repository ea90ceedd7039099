using CstGrid.Coordinator;
using CstGrid.Core.Catalog;
using CstGrid.Exact;
using CstGrid.FaultyHost;
using CstGrid.Worker;

// Both real programs, with one more solver.
var solvers = new SolverCatalog([new ScriptedSolver()]);
return args switch
{
    ["worker", .. var rest] => await WorkerApp.RunAsync(rest, solvers),
    ["batch", var commands] => await Batch.RunAsync(commands, new SolverCatalog(ExactSolvers.All)),
    _ => await CoordinatorApp.RunAsync(args, solvers),
};
