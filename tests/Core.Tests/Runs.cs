using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Core.Tests;

internal static class Runs
{
    public static RunMonitor Monitor(RunOptions options) =>
        new(ParameterSet.Create([], new Dictionary<string, decimal>()), options);

    /// <summary>An interval generator's settings for intervals that overlap almost wholly.</summary>
    public static (string, string)[] NearlyEqual => [("max-lower", "5"), ("min-upper", "100"), ("max-upper", "105")];

    public static Instance Generate(string family, long seed, params (string, string)[] settings)
    {
        var generator = GeneratorCatalog.Find(family);
        return generator.Generate(ParameterSet.Parse(family, generator.Parameters, settings), seed).Instance;
    }

    public static RunResult Solve(
        Instance instance,
        string solver,
        long seed = 1,
        params (string, string)[] settings
    ) => Solve(instance, solver, seed, new RunOptions(), settings);

    public static RunResult Solve(
        Instance instance,
        string solver,
        long seed,
        RunOptions options,
        params (string, string)[] settings
    ) =>
        SolverRunner.Run(
            instance,
            SolverSetting.Parse(new SolverCatalog([]).Find(instance.Problem, solver), settings),
            seed,
            options
        );
}
