using CstGrid.Analysis.Comparisons;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;

namespace CstGrid.Analysis.Tests.Comparisons;

public sealed class SeedlessSolversTests
{
    [Fact]
    public void The_listed_solvers_exist_and_make_one_tree_with_every_seed()
    {
        var generator = GeneratorCatalog.Find("interval-uniform");
        var size = ParameterSet.Create(generator.Parameters, new Dictionary<string, decimal> { ["vertices"] = 30 });
        var instance = generator.Generate(size, 1).Instance;
        var listed = new SolverCatalog().All.Where(solver => SeedlessSolvers.Contains(solver.Name)).ToArray();

        Assert.Equal(2, listed.Length);
        foreach (var setting in listed.Select(solver => SolverSetting.Parse(solver)))
        {
            var trees = Enumerable.Range(1, 8).Select(seed => SolverRunner.Run(instance, setting, seed).Tree);
            Assert.Single(trees.Select(tree => string.Join(' ', tree)).Distinct());
        }
    }
}
