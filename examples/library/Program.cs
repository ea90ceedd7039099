using CstGrid.Core.Bounds;
using CstGrid.Core.Catalog;
using CstGrid.Core.Solving;
using CstGrid.Formats;

var instance = GraphFile.Read(args[0])[0].Instance;
var solver = new SolverCatalog().Find(instance.Problem, "rebuild");
var setting = SolverSetting.Parse(solver, ("iterations", "10000"));

using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
var options = new RunOptions
{
    Progress = step => Console.Error.WriteLine($"iteration {step.Iteration}: {step.Objective}"),
    Cancellation = deadline.Token,
};
var result = SolverRunner.Run(instance, setting, seed: 1, options);

Console.WriteLine($"# delta {result.Objective}, lower bound {LowerBound.Of(instance)}");
GraphWriter.Write(Console.Out, instance, result.Tree, "edgelist");
