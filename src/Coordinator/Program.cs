using CstGrid.Coordinator;
using CstGrid.Core.Catalog;
using CstGrid.Exact;

return await CoordinatorApp.RunAsync(args, new SolverCatalog(ExactSolvers.All));
