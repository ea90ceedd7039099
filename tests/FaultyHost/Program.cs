using CstGrid.Coordinator;
using CstGrid.Core.Catalog;
using CstGrid.FaultyHost;
using CstGrid.Worker;

// Both real programs, with one more solver. The first argument "worker" chooses the worker.
var solvers = new SolverCatalog([new ScriptedSolver()]);
return args is ["worker", .. var rest]
    ? await WorkerApp.RunAsync(rest, solvers)
    : await CoordinatorApp.RunAsync(args, solvers);
