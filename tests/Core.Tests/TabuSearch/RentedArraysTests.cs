using CstGrid.Core.Problems;
using CstGrid.Core.TabuSearch;

namespace CstGrid.Core.Tests.TabuSearch;

public class RentedArraysTests
{
    [Fact]
    public void An_array_comes_back_cleared_and_never_to_two_holders()
    {
        var earlier = new RentedArrays();
        earlier.Rent<long>(100).AsSpan().Fill(-1);
        earlier.Dispose();
        earlier.Dispose();

        using var arrays = new RentedArrays();
        var first = arrays.Rent<long>(90);
        var second = arrays.Rent<long>(90);

        Assert.NotSame(first, second);
        Assert.Equal(new long[90], first[..90]);
    }

    [Fact]
    public void A_run_does_not_depend_on_what_ran_before_it()
    {
        // Their arrays are of the same sizes in the pool.
        var smaller = new Instance(TestGraphs.Of("random", "vertices=40 edges=140"));
        var larger = new Instance(TestGraphs.Of("random", "vertices=60 edges=250"));

        var first = Solve(smaller);
        Solve(larger);

        Assert.Equal(first, Solve(smaller));

        static int[] Solve(Instance instance) =>
            Runs.Solve(instance, "tabu", seed: 1, ("iterations", "60"), ("restart", "20")).Tree;
    }
}
