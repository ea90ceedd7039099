using CstGrid.Core.Catalog;
using CstGrid.Exact;
using CstGrid.Worker;

return await WorkerApp.RunAsync(args, new SolverCatalog(ExactSolvers.All));
