using System.Security.Cryptography;
using System.Text;
using CstGrid.Core.Solving;
using static CstGrid.Core.Tests.Tabu.Runs;

namespace CstGrid.Core.Tests.Tabu;

/// <summary>Stored runs must stay repeatable, on any machine. The test script runs these again with hardware intrinsics off.</summary>
[Trait("Category", "Determinism")]
public sealed class FixedSeedTests
{
    [Theory]
    [InlineData("hard", "vertices", 100, "random", "?")]
    [InlineData("hard", "vertices", 20, "tabu", "?")]
    [InlineData("hard", "vertices", 100, "tabu", "?")]
    [InlineData("hard", "vertices", 140, "tabu", "?")]
    [InlineData("grid", "rows", 100, "tabu", "?")]
    [InlineData("grid", "rows", 2200, "tabu", "?")]
    [InlineData("interval-uniform", "vertices", 30, "tabu", "?")]
    [InlineData("interval-euclidean", "vertices", 30, "tabu", "?")]
    [InlineData("interval-clustered", "vertices", 30, "tabu", "?")]
    public void A_seed_gives_the_same_search_and_tree(string family, string dimension, int size, string solver, string expected)
    {
        List<long> objectives = [];
        var options = new RunOptions { ReplayIterations = size > 1000 ? 100 : 1000, Trace = (_, objective) => objectives.Add(objective) };

        var result = Solve(Generate(family, 1, (dimension, $"{size}")), solver, 42, options);

        Assert.Equal(expected, $"{result.Objective} {Fingerprint([.. objectives, .. result.Tree.Order()])}");
    }

    internal static string Fingerprint(IEnumerable<long> numbers) => Convert.ToHexString(SHA256.HashData(Encoding.ASCII.GetBytes(string.Join(' ', numbers))))[..12];
}
