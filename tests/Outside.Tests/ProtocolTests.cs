using System.IO.Pipes;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using static CstGrid.Outside.Tests.Programs;

namespace CstGrid.Outside.Tests;

public sealed class ProtocolTests : IDisposable
{
    private readonly Programs _programs = new();

    public void Dispose() => _programs.Dispose();

    [Fact]
    public void Values_arrive_as_arguments_that_no_shell_has_seen()
    {
        const string Parameters = """
            parameters:
              heat: {type: number, default: 1.50}
              pause: {type: duration, default: 2m}
              unset: {type: whole}
              mode: {type: choice, values: [plain, "$(touch x); 'a' *"]}
            """;
        _programs.Script($"printf '%s\\n' \"$@\" >arguments; cat \"$2\" >instance; echo {Star2}", Parameters);
        _programs.Run(K4, options: null, ("mode", "$(touch x); 'a' *"));

        var arguments = _programs.Read("arguments").Split('\n');
        Assert.Equal("--instance", arguments[0]);
        Assert.Equal(
            ["--seed", "7", "--time-limit", "60", "--heat", "1.5", "--pause", "120", "--mode", "$(touch x); 'a' *"],
            arguments[2..]
        );
        Assert.Equal("4 6\n0 1\n0 2\n0 3\n1 2\n1 3\n2 3", _programs.Read("instance"));
    }

    [Fact]
    public void A_regret_instance_has_its_costs_in_whole_units()
    {
        var costs = new IntervalCosts([10, 20, -30], [40, 60, 55], decimals: 1);
        var triangle = new Instance(new Graph(3, [0, 1, 2], [1, 2, 0]), costs);
        _programs.Script("cat \"$2\" >instance; echo tree 0 1", problem: "regret");

        Assert.Equal(90, _programs.Run(triangle).Objective);
        Assert.Equal("3 3\n0 1 10 40\n1 2 20 60\n2 0 -30 55", _programs.Read("instance"));
    }

    [Fact]
    public void The_best_tree_counts_and_no_claim_does()
    {
        var result = _programs.Run(
            $"""
            echo run >>runs
            echo objective 0; echo optimal; echo lower-bound 2; echo trees follow
            echo {Path3}; echo iterations 5; echo iterations per second: 9; echo {Star2}
            echo iterations 9; echo {Path3}; echo iterations 1.2e+01
            """
        );

        Assert.Equal([0, 1, 2], result.Tree);
        Assert.Equal([(0, 3), (5, 2)], result.Improvements.Select(step => (step.Iteration, step.Objective)));
        Assert.Equal(12, result.Iterations);
        Assert.Null(result.LowerBound);
        Assert.Equal("run", _programs.Read("runs"));
    }

    [Theory]
    [InlineData(@"printf 'tree 0 1 2'")]
    [InlineData(@"printf '\357\273\277tree 0 1 2\r\n'")]
    [InlineData(@"printf '  tree\t   2  1\t0 \n'")]
    [InlineData(@"printf 'tr'; sleep 0.05; printf 'ee 0 1'; sleep 0.05; printf ' 2\n'")]
    [InlineData(@"printf '\377\000\n'; echo tree 0 1 2")]
    public void A_tree_is_read_however_it_is_written(string script) => Assert.Equal(2, _programs.Run(script).Objective);

    [Fact]
    public void A_graph_without_edges_has_the_empty_tree()
    {
        _programs.Script("echo tree");
        Assert.Equal(0, _programs.Run(new Instance(new Graph(2, [], []))).Objective);
    }

    [Theory]
    [InlineData("tree 0 1", "the tree has 2 edges, but spanning the graph takes 3")]
    [InlineData("tree 0 1 3", "the tree has a cycle, which edge 3 closes")]
    [InlineData("tree 0 1 1", "the tree has edge 1 twice")]
    [InlineData("tree 1 2 6", "the tree has edge 6, but the 6 edges count from 0")]
    [InlineData("tree 0 1 -2", "the tree has edge -2, but the 6 edges count from 0")]
    [InlineData("tree [0, 1, 2]", "only edge numbers and spaces may follow 'tree', not '[0,'")]
    [InlineData("tree 0 1 4294967298", "only edge numbers and spaces may follow 'tree', not '4294967298'")]
    public void An_invalid_tree_fails_the_run_at_once(string line, string reason)
    {
        var cause = _programs.Failure($"echo {Path3}; echo '{line}'; echo {Star2}; sleep 600", ("time-limit", "1h"));
        Assert.Equal($"mine printed an invalid tree:\n{reason}.", cause);
    }

    [Fact]
    public void The_run_ends_with_the_tree_that_reaches_the_stop_value()
    {
        _programs.Script($"echo $$ >pid; echo iterations 4; echo {Star2}; echo iterations 9; echo tree 0; {Spin}");
        var result = _programs.Run(K4, new RunOptions { StopAt = 2 }, ("time-limit", "1h"));

        Assert.Equal(2, result.Objective);
        Assert.Equal(4, result.Iterations);
        Assert.Equal(result.Best.Value.Seconds, result.Seconds);
        Assert.False(IsAlive(_programs.ProcessIn("pid")));
    }

    [Fact]
    public void The_program_inherits_no_connection_settings_files_or_ignored_signals()
    {
        using var programs = WithOwnKeeper();
        string[] names = ["CSTGRID_PROBE", "PGPROBE", "OTEL_PROBE", "PROBE_URL", "PROBE_LICENCE"];
        foreach (var name in names)
        {
            Environment.SetEnvironmentVariable(name, name == "PROBE_URL" ? "amqp://u:p@localhost" : "x");
        }

        // Unlike the files that .NET opens, this pipe's end is passed on to child processes.
        using var pipe = new AnonymousPipeServerStream(PipeDirection.In, HandleInheritability.Inheritable);
        programs.Run(
            $"""
            env | grep PROBE >variables
            sh -c 'ls /proc/$$/fd; :' >descriptors
            grep SigIgn /proc/self/status >signals
            cat; echo {Star2}
            """
        );
        Array.ForEach(names, name => Environment.SetEnvironmentVariable(name, null));

        Assert.Equal("PROBE_LICENCE=x", programs.Read("variables"));
        Assert.Equal("0\n1\n2", programs.Read("descriptors"));
        Assert.Equal(0, Convert.ToInt64(programs.Read("signals").Split('\t')[1], 16) & int.MaxValue);
    }

    [Fact]
    public void An_instance_is_written_once_even_if_loaded_again()
    {
        using var programs = WithOwnKeeper();
        programs.Script($"stat -c '%n %i %z' \"$2\" >>seen; echo {Star2}");
        programs.Run(K4);
        programs.Run(new Instance(new Graph(4, [0, 0, 0], [1, 2, 3])));
        programs.Run(new Instance(new Graph(4, K4.Graph.From, K4.Graph.To)));

        var seen = programs.Read("seen").Split('\n');
        Assert.Equal(seen[0], seen[2]);
        Assert.NotEqual(seen[0], seen[1]);
    }

    [Theory]
    [InlineData("chmod u+w \"$2\"; tr 0 1 <instance >\"$2\"")]
    [InlineData("rm -f \"$2\"")]
    [InlineData("rm -f \"$2\"; mkdir \"$2\"")]
    [InlineData("rm -rf \"$TMPDIR\"; rm -f \"$2\"; rmdir \"${2%/*}\"")]
    public void A_program_that_spoils_its_instance_file_spoils_no_later_run(string damage)
    {
        using var programs = WithOwnKeeper();
        programs.Script($"cat \"$2\" >instance; {damage}; echo {Star2}");
        programs.Run(K4);
        var first = programs.Read("instance");
        programs.Run(K4);

        Assert.Equal(first, programs.Read("instance"));
    }

    [Fact]
    public async Task Several_threads_run_programs_at_once()
    {
        _programs.Script($"mktemp here.XXXXXX; until [ $(ls here.* | wc -l) = 3 ]; do sleep 0.05; done; echo {Star2}");
        var setting = SolverSetting.Parse(_programs.Solver);
        var runs = Enumerable.Range(0, 3).Select(seed => Task.Run(() => SolverRunner.Run(K4, setting, seed)));

        Assert.All(await Task.WhenAll(runs), result => Assert.Equal(2, result.Objective));
    }
}
