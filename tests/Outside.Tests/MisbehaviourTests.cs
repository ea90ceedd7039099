using CstGrid.Core.Solving;
using static CstGrid.Outside.Tests.Programs;

namespace CstGrid.Outside.Tests;

public sealed class MisbehaviourTests : IDisposable
{
    private static readonly (string, string) Brief = ("time-limit", "100ms");

    private readonly Programs _programs = new();

    public void Dispose() => _programs.Dispose();

    [Theory]
    [InlineData($"echo {Star2}; echo oops >&2; exit 3", "mine exited with code 3.\nIts standard error ends:\noops")]
    [InlineData($"echo {Star2}; ulimit -c 0; kill -SEGV $$", "mine was ended by SIGSEGV.")]
    [InlineData($"echo {Star2}; kill -TERM 0", "mine was ended by SIGTERM.")]
    [InlineData("true", "mine exited without printing a tree.")]
    [InlineData("echo Tree: 0 1 2", "mine exited without printing a tree.\nIts last line of output: Tree: 0 1 2")]
    [InlineData("exec >&-; echo tree 0 1 2 2>&-", "mine exited with code 1.")]
    [InlineData(
        "printf 'tree '; yes 1 | tr '\\n' ' '",
        "mine printed a tree line far longer than any tree of the graph."
    )]
    public void A_failure_has_its_cause_and_the_next_run_works(string script, string cause)
    {
        Assert.Equal(cause, _programs.Failure(script));
        Assert.Equal(2, _programs.Run($"echo {Star2}").Objective);
    }

    [Theory]
    [InlineData(Spin)]
    [InlineData("yes")]
    [InlineData("yes >&2")]
    [InlineData("cat /dev/zero")]
    [InlineData($"exec >&- 2>&-; {Spin}")]
    public void A_flood_an_endless_line_or_a_closed_pipe_lasts_until_the_time_limit(string script)
    {
        var cause = _programs.Failure(script, Brief);

        Assert.StartsWith("mine printed no tree within its time limit", cause, StringComparison.Ordinal);
        Assert.InRange(cause.Length, 0, 3000);
        Assert.Equal(3, _programs.Run($"echo {Path3}; {script}", Brief).Objective);
    }

    [Theory]
    [InlineData("yes log | head -n 1000000")]
    [InlineData("head -c 20000000 /dev/zero; echo")]
    [InlineData("head -c 20000000 /dev/zero >&2")]
    [InlineData($"yes {Path3} | head -n 20000")]
    public void A_tree_after_a_flood_counts(string flood) =>
        Assert.Equal(2, _programs.Run($"{flood}; echo {Star2}").Objective);

    [Fact]
    public void A_failure_keeps_only_the_end_of_standard_error_as_plain_text()
    {
        var cause = _programs.Failure(@"seq 100000 >&2; printf '\033[31mred\033[0m \000\033[2J\377\n' >&2; exit 1");

        Assert.StartsWith("mine exited with code 1.\nIts standard error ends:\n...", cause, StringComparison.Ordinal);
        Assert.EndsWith("99999\n100000\nred ??[2J\uFFFD", cause, StringComparison.Ordinal);
        Assert.InRange(cause.Length, 1500, 3000);
    }

    [Fact]
    public void Runs_that_fail_alike_on_two_workers_have_the_same_cause()
    {
        const string Script = "echo cannot read $2 >&2; exit 1";
        using var other = WithOwnKeeper();
        Assert.Equal(_programs.Failure(Script), other.Failure(Script));
    }

    [Theory]
    [InlineData("sleep 600 & echo $! >child")]
    [InlineData(
        "(setsid sh -c 'trap \"\" TERM; echo $$ >child; sleep 600' &); until [ -s child ]; do sleep 0.02; done"
    )]
    public void A_forked_child_that_holds_the_pipe_ends_with_the_program(string fork)
    {
        Assert.Equal(2, _programs.Run($"{fork}; echo {Star2}", ("time-limit", "1h")).Objective);
        Assert.False(IsAlive(_programs.ProcessIn("child")));
    }

    [Theory]
    [InlineData("no-such-program", "it is not on the PATH")]
    [InlineData("text", "write ./text")]
    [InlineData("./text", "chmod +x")]
    public void A_program_that_cannot_start_is_explained(string program, string advice)
    {
        _programs.Write("text", "");
        _programs.Script("", interpreter: program);
        var failure = Assert.Throws<RunFailedException>(() => _programs.Run(K4));

        Assert.StartsWith($"mine cannot start '{program}': ", failure.Message, StringComparison.Ordinal);
        Assert.Contains(advice, failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cancelled_run_gives_its_best_tree_and_leaves_nothing()
    {
        using var programs = WithOwnKeeper();
        programs.Script(
            $"""
            trap '' TERM; echo $PPID >keeper; echo $2 >instance
            mktemp >temporary; mkdir "$TMPDIR/locked"; : >"$TMPDIR/locked/file"; chmod 0 "$TMPDIR/locked"
            ln -s "$PWD" "$TMPDIR/link"
            setsid sleep 600 & echo $! >child
            echo {Path3}; wait
            """
        );
        using var cancel = new CancellationTokenSource();
        var result = programs.Run(K4, new RunOptions { Progress = _ => cancel.Cancel(), Cancellation = cancel.Token });

        Assert.Equal(3, result.Objective);
        Assert.False(IsAlive(programs.ProcessIn("child")));
        Assert.False(Path.Exists(Path.GetDirectoryName(programs.Read("temporary"))));

        programs.Solvers.Dispose();
        Assert.False(IsAlive(programs.ProcessIn("keeper")));
        Assert.False(Path.Exists(Path.GetDirectoryName(programs.Read("instance"))));
    }

    [Fact]
    public void A_callback_that_throws_leaves_no_process()
    {
        _programs.Script($"echo $$ >pid; exec yes {Path3}");
        var options = new RunOptions { Trace = (_, _) => throw new IOException("disk full") };

        Assert.Equal("disk full", Assert.Throws<IOException>(() => _programs.Run(K4, options)).Message);
        Assert.False(IsAlive(_programs.ProcessIn("pid")));
    }

    [Theory]
    [InlineData("KILL", "the keeper process that watched the program died")]
    [InlineData("TERM", "mine was stopped by a signal from outside.")]
    public void A_signal_to_the_keeper_fails_the_run_and_ends_the_program(string signal, string cause)
    {
        using var programs = WithOwnKeeper();
        programs.Script(
            $"echo $$ >pid; echo {Path3}; until [ -e seen ]; do sleep 0.02; done; kill -{signal} $PPID; sleep 600"
        );
        var options = new RunOptions { Progress = _ => programs.Write("seen", "") };

        Assert.Equal(cause, Assert.Throws<RunFailedException>(() => programs.Run(K4, options)).Message);
        Until(() => !IsAlive(programs.ProcessIn("pid")));
        Assert.Equal(2, programs.Run($"echo {Star2}").Objective);
    }

    [Fact]
    public void The_keeper_for_other_systems_runs_limits_and_fails_programs_too()
    {
        using var portable = WithOwnKeeper(isPortable: true);
        var timed = portable.Run($"trap 'echo {Star2}; exit' TERM; echo {Path3}; {Spin}", Brief);

        Assert.Equal(2, timed.Objective);
        Assert.True(timed.Seconds >= 0.1);
        Assert.Equal("mine exited with code 3.\nIts standard error ends:\nno", portable.Failure("echo no >&2; exit 3"));
        Assert.Equal(
            "mine used more memory than memory-mb allows.",
            portable.Failure(
                "exec 2>&-; x=$(head -c 20000000 /dev/zero | tr '\\0' x); sleep 600; :",
                ("memory-mb", "10")
            )
        );
    }
}
