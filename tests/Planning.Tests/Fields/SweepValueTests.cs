using System.Text;
using CstGrid.Core.Problems;

namespace CstGrid.Planning.Tests.Fields;

public sealed class SweepValueTests : SweepTest
{
    [Fact]
    public void The_shortest_file_takes_every_default()
    {
        var plan = Load(OneInstance + OneSolver);

        Assert.Equal(
            ("study", Problem.Central, false, OneInstance + OneSolver),
            (plan.Name, plan.Problem, plan.StopAtOptimum, plan.Text)
        );
        Assert.Equal(["hard-10#1 tabu iterations=1000 restart=400 add-tenure=10 remove-tenure=0 1"], Runs(plan));
        Assert.Empty(Notices);
    }

    [Theory]
    [InlineData("time-limit", "{from: 0.8, to: 1.0, step: 0.1}", "0.8s 0.9s 1s")]
    [InlineData("time-limit", "{from: 500ms, to: 1.6s, step: 0.5}", "0.5s 1s 1.5s")]
    [InlineData("time-limit", "[2m, '1h']", "120s 3600s")]
    [InlineData("iterations", "[1e3, 2.5E3, 10_000, 7.0]", "1000 2500 10000 7")]
    [InlineData("iterations", "{from: 30, to: 10, step: -10}", "30 20 10")]
    [InlineData("iterations", "[0, {from: 5, to: 7}]", "0 5 6 7")]
    [InlineData("iterations", "{from: 4, to: 4}", "4")]
    [InlineData("iterations", "{from: 100, to: 1e5, factor: 10}", "100 1000 10000 100000")]
    [InlineData("iterations", "{from: 1, to: 12, factor: 1.5}", "1 2 3 5 8 11")]
    [InlineData("iterations", "[0, {from: 64, to: 5, factor: 0.5}]", "0 64 32 16 8")]
    [InlineData("iterations", "{from: 7, to: 7, factor: 2}", "7")]
    [InlineData("iterations", "{from: 1, to: 3, log: false}", "1 2 3")]
    [InlineData("iterations", "{from: 1e10, to: 1e15, factor: 1e20}", "10000000000")]
    [InlineData("time-limit", "{from: 1, to: 3.00000000000049, factor: 3.00000000000049}", "1s 3.00000000000049s")]
    [InlineData("time-limit", "{from: 1ms, to: 1s, factor: 10}", "0.001s 0.01s 0.1s 1s")]
    [InlineData("time-limit", "{from: 1, to: 10, factor: 3.16227766016838}", "1s 3.16227766017s 10s")]
    public void Lists_and_ranges_give_exactly_their_values(string key, string written, string expected)
    {
        var values = Load(OneInstance + $"solvers: [{{solver: tabu, {key}: {written}}}]")
            .Settings.Select(setting => setting.Parameters.Values.Single(entry => entry.Parameter.Name == key));

        Assert.Equal(expected, string.Join(' ', values.Select(entry => entry.Parameter.Format(entry.Value))));
    }

    [Theory]
    [InlineData("[3, 1, 2]", new long[] { 3, 1, 2 }, null)]
    [InlineData("{from: 0, to: 4, step: 2}", new long[] { 0, 2, 4 }, null)]
    [InlineData("9223372036854775807", new[] { long.MaxValue }, "single seed")]
    [InlineData("[{from: 1, to: 3}, 2]", new long[] { 1, 2, 3 }, "seed 2 is listed twice")]
    public void Seeds_are_a_list_a_range_or_one_number(string written, long[] expected, string? notice)
    {
        Assert.Equal(expected, Load(OneInstance + OneSolver + $"seeds: {written}").Seeds);
        Assert.Equal(notice is null ? 0 : 1, Notices.Count);
        Assert.All(Notices, text => Assert.Contains(notice, text, StringComparison.Ordinal));
    }

    [Fact]
    public void Entries_of_one_solver_add_up_and_a_combination_spelled_twice_runs_once()
    {
        var plan = Load(
            OneInstance
                + """
                solvers:
                  - {solver: tabu, add-tenure: [5, 10], remove-tenure: [0, 1]}
                  - {solver: TABU, sLT: [10, 20], Iterations: 1e3, remove_tenure: 0}
                """
        );

        Assert.Equal(
            [
                "5 remove-tenure=0",
                "5 remove-tenure=1",
                "10 remove-tenure=0",
                "10 remove-tenure=1",
                "20 remove-tenure=0",
            ],
            plan.Settings.Select(setting => setting.ToString().Split("add-tenure=")[1])
        );
        Assert.Contains("study.yaml:4: parameter set tabu", Assert.Single(Notices), StringComparison.Ordinal);
    }

    [Fact]
    public void Aliases_and_merge_keys_are_followed()
    {
        var plan = Load(
            OneInstance
                + """
                solvers:
                  - &base {solver: tabu, iterations: &few [7], restart: 3}
                  - {restart: 4, <<: *base}
                seeds: *few
                """
        );

        Assert.Equal(["restart=3", "restart=4"], plan.Settings.Select(setting => setting.ToString().Split(' ')[2]));
        Assert.Equal([7L], plan.Seeds);
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\n")]
    [InlineData("latin1", "\r")]
    public void Encodings_and_line_ends_do_not_change_the_plan(string encoding, string lineEnd)
    {
        var yaml = "# Étude\nname: café\nstop-at-optimum: Yes\n" + OneInstance + OneSolver;
        File.WriteAllText(
            Folder.PathOf("saved.yaml"),
            yaml.ReplaceLineEndings(lineEnd),
            Encoding.GetEncoding(encoding)
        );

        var plan = LoadPath(Folder.PathOf("saved.yaml"));

        Assert.Equal(("café", true), (plan.Name, plan.StopAtOptimum));
        Assert.Equal(Runs(Load(yaml)), Runs(plan));
    }
}
