using System.Text;
using CstGrid.Core;

namespace CstGrid.Planning.Tests.SweepFiles;

public sealed class SweepLimitTests : SweepTest
{
    public static TheoryData<string, string> Oversized =>
        new()
        {
            { OneInstance + OneSolver + "seeds: {from: 1, to: 1e12}", "1,000,000,000,000 seeds" },
            { OneSolver + "instances: [{generate: hard, copies: 1e9}]", "copies must be from 1 to 1000000" },
            { OneSolver + "instances: [{generate: hard, shape: {from: 1, to: 1e9}}]", "1,000,000,000 instances" },
            { OneSolver + "instances: [{generate: hard, vertices: 10000, copies: 1000}]", "edges over all instances" },
            {
                OneSolver + "problem: regret\ninstances: [{generate: interval-uniform, vertices: 3000, copies: 100}]",
                "edges over all instances"
            },
            {
                OneInstance + "solvers: [{solver: tabu, restart: &all {from: 1, to: 1e15}, sLT: *all, eLT: *all}]",
                "1e45 parameter sets"
            },
            {
                OneInstance + "solvers: [{solver: tabu, time-limit: {from: 1, to: 1e6, step: 1e-28}}]",
                "more than 10^19 values"
            },
            {
                "instances: [{generate: hard, copies: 1000}]\n" + OneSolver + "seeds: {from: 1, to: 1e6}",
                "1,000,000,000 runs"
            },
            {
                "a0: &a0 [x]\n"
                    + string.Concat(
                        Enumerable
                            .Range(0, 30)
                            .Select(level => $"a{level + 1}: &a{level + 1} [*a{level}, *a{level}, *a{level}]\n")
                    ),
                "its aliases"
            },
            { "seeds: " + new string('[', 5000), "levels deep" },
        };

    [Theory]
    [MemberData(nameof(Oversized))]
    public void An_oversized_sweep_is_refused_before_it_is_built(string yaml, string cause)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(cause, Assert.Single(Mistakes(yaml)), StringComparison.Ordinal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    [Fact]
    public void A_hundred_million_runs_load_without_being_listed()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        var plan = Load(
            """
            instances: [{generate: hard, vertices: 10, copies: 100}]
            solvers: [{solver: tabu, restart: {from: 1, to: 100}}]
            seeds: {from: 1, to: 10000}
            exclude: [{restart: 100, seed: 10000}]
            """
        );

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
        Assert.Equal(
            (true, true, false),
            (plan.Includes(99, 98, 9999), plan.Includes(99, 99, 9998), plan.Includes(99, 99, 9999))
        );
    }

    [Fact]
    public void Endless_mistakes_stop_at_a_hundred() =>
        Assert.Equal(
            " stopped after 100 mistakes",
            Mistakes(
                OneInstance
                    + OneSolver
                    + $"seeds: [{string.Join(", ", Enumerable.Range(0, 500).Select(index => $"x{index}"))}]"
            )[100]
        );

    [Fact]
    [Trait("Category", "Slow")]
    public void A_mutated_file_ends_in_a_plan_or_in_mistakes_that_name_it()
    {
        string[] pieces =
        [
            "[",
            "]",
            "{",
            "}",
            ": ",
            "- ",
            ",",
            "\n",
            "\t",
            "'",
            "\"",
            "\\",
            "&a ",
            "*a",
            "<<: ",
            "? ",
            "|",
            "!",
            "%",
            "#",
            "---\n",
            "~",
            "-",
            "0",
            "e28",
            "e-28",
            ".",
            "\0",
            "é",
            "\"\\UFFFFFFFF\"",
        ];
        var seedFile = """
            name: "x"
            instances:
              - &a {generate: hard, vertices: {from: 4, to: 8, step: 2}}
              - file: g*.txt
                end-columns: [1, 2]
                separator: space
            solvers:
              - solver: tabu
                time-limit: {from: 0.5, to: 1s, step: 0.25}
            seeds: [1, {from: 2, to: 3}]
            exclude:
              - {instance: 'h[a-z]*', seed: {from: 2, to: 3}, time-limit: {from: 1, to: 2, step: 0.5}}
            """;
        Folder.Write("g.txt", Triangle);
        var random = new Random(1);
        var plans = 0;
        for (var round = 0; round < 3000; round++)
        {
            var text = new StringBuilder(seedFile);
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var position = random.Next(text.Length);
                text.Remove(position, Math.Min(random.Next(3), text.Length - position))
                    .Insert(position, random.Next(3) == 0 ? "" : pieces[random.Next(pieces.Length)]);
            }

            var failure = Record.Exception(() => Assert.NotEmpty(Runs(Load(text.ToString()))));
            Assert.True(
                failure is null
                    || (
                        failure is InputException
                        && failure.Message.StartsWith(Folder.PathOf("study.yaml:"), StringComparison.Ordinal)
                    ),
                $"{text}\n{failure}"
            );
            plans += failure is null ? 1 : 0;
        }

        Assert.InRange(plans, 30, 2000);
    }
}
