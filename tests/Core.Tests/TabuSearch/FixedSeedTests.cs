using System.Security.Cryptography;
using System.Text;
using CstGrid.Core.Solving;
using static CstGrid.Core.Tests.Runs;

namespace CstGrid.Core.Tests.TabuSearch;

/// <summary>
/// Stored runs must stay repeatable, on any machine. The test script runs these again with hardware intrinsics off.
/// </summary>
[Trait("Category", "Determinism")]
public sealed class FixedSeedTests
{
    [Theory]
    [InlineData("hard", "vertices", 100, "random", "93 0061B018A681")]
    [InlineData("hard", "vertices", 20, "tabu", "10 6D42D5C1C456")]
    [InlineData("hard", "vertices", 100, "tabu", "50 F60702937935")]
    [InlineData("hard", "vertices", 140, "tabu", "70 173E9802109B")]
    [InlineData("grid", "rows", 100, "tabu", "680 7503B3F184CD")]
    [InlineData("grid", "rows", 2200, "tabu", "18785 CDA193DCFC0A")]
    [InlineData("interval-uniform", "vertices", 30, "tabu", "8973 0210091FA08C")]
    [InlineData("interval-euclidean", "vertices", 30, "tabu", "11663 54BE194381AA")]
    [InlineData("interval-clustered", "vertices", 30, "tabu", "14398 997CF455923D")]
    [InlineData("interval-clustered", "vertices", 30, "memetic", "14398 6758B892D8A8")]
    [InlineData("interval-grid", "rows", 10, "memetic", "4381 A9E4DE5663B2")]
    [InlineData("interval-grid", "rows", 410, "memetic", "194500 607B9DD1F402")]
    public void A_seed_gives_the_same_search_and_tree(
        string family,
        string dimension,
        int size,
        string solver,
        string expected
    )
    {
        List<long> objectives = [];
        var options = new RunOptions
        {
            ReplayIterations = size > 1000 ? 100 : 1000,
            Trace = (_, objective) => objectives.Add(objective),
        };

        var result = Solve(Generate(family, 1, (dimension, $"{size}")), solver, 42, options);

        Assert.Equal(expected, $"{result.Objective} {Fingerprint([.. objectives, .. result.Tree.Order()])}");
    }

    [Fact]
    public void A_seed_gives_the_same_coolings_of_splits()
    {
        var instance = Generate("interval-regular", 1, [("vertices", "24"), ("degree", "6"), .. NearlyEqual]);
        List<long> objectives = [];
        var options = new RunOptions { ReplayIterations = 6000, Trace = (_, objective) => objectives.Add(objective) };

        var result = Solve(instance, "memetic", 42, options);

        Assert.Equal("2013 B465EF7961FC", $"{result.Objective} {Fingerprint([.. objectives, .. result.Tree.Order()])}");
    }

    internal static string Fingerprint(IEnumerable<long> numbers) =>
        Convert.ToHexString(SHA256.HashData(Encoding.ASCII.GetBytes(string.Join(' ', numbers))))[..12];
}
