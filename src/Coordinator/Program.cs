using CstGrid.Coordinator;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Catalog;
using CstGrid.Exact;

StartupProfile.Start(args);
var exitCode = await CoordinatorApp.RunAsync(args, new SolverCatalog(ExactSolvers.All));
StartupProfile.Stop(isTypical: exitCode == ExitCode.Done);
return exitCode;
