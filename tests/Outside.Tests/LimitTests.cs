using CstGrid.Core.Solving;
using CstGrid.Outside.Keeping;
using static CstGrid.Outside.Tests.Programs;

namespace CstGrid.Outside.Tests;

public sealed class LimitTests : IDisposable
{
    private static readonly (string, string) Brief = ("time-limit", "100ms");

    private readonly Programs _programs = new();

    public void Dispose() => _programs.Dispose();

    [Fact]
    public void At_the_time_limit_the_trees_so_far_count()
    {
        var result = _programs.Run($"echo {Path3}; printf 'tree 0 1 2'; {Spin}", Brief);

        Assert.Equal(3, result.Objective);
        Assert.True(result.Seconds >= 0.1);
    }

    [Theory]
    [InlineData($"trap 'echo {Star2}; exit 1' TERM; {Spin}")]
    [InlineData($"trap 'printf \"{Star2}\"; exit 0' TERM; {Spin}")]
    [InlineData($"trap 'echo {Star2}; printf \"tree 0\"; exit 0' TERM; {Spin}")]
    [InlineData($"(trap 'sleep 0.1; echo {Star2}; exit' TERM; {Spin}); :")]
    [InlineData($"setsid -w sh -c \"trap 'echo {Star2}; exit' TERM; {Spin}\"; :")]
    public void A_tree_printed_on_SIGTERM_counts_at_its_true_time(string script)
    {
        var result = _programs.Run(script, Brief);

        Assert.Equal(2, result.Objective);
        Assert.True(result.Best.Value.Seconds >= 0.1);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_program_that_ignores_SIGTERM_is_killed_with_its_children()
    {
        const string Script = $"trap '' TERM; echo $$ >pid; sleep 600 & echo $! >child; {Burn}; echo {Star2}; wait";
        var result = _programs.Run(Script, ("time-limit", "190ms"));

        Assert.Equal(2, result.Objective);
        Assert.False(IsAlive(_programs.ProcessIn("pid")));
        Assert.False(IsAlive(_programs.ProcessIn("child")));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_program_that_only_sleeps_is_ended()
    {
        using var silent = new Programs();
        var failing = Task.Run(() => silent.Failure("sleep 600", Brief));

        Assert.Equal(3, _programs.Run($"echo {Path3}; kill -STOP $$", Brief).Objective);
        Assert.StartsWith("mine printed no tree, and sat idle", await failing, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.0, false, 0.1, 24)]
    [InlineData(0.04, false, 0.1, 24)]
    [InlineData(0.001, true, 0.1, null)]
    [InlineData(0.06, false, 0.1, null)]
    [InlineData(0.0, false, 30, null)]
    public void Wall_time_ends_the_idle_but_not_the_starved_or_suspended(
        double share,
        bool isRunnable,
        double step,
        int? expected
    )
    {
        var limit = new WallLimit(cpuLimit: 10);
        var times = Enumerable.Range(1, (int)(100 / step)).Select(reading => reading * step);
        var end = times
            .Cast<double?>()
            .FirstOrDefault(wall =>
                limit.Judge(wall.Value, share * wall.Value, heldUpSeconds: 0, isRunnable) is not null
            );

        Assert.Equal(expected is null, end is null);
        Assert.InRange((end - expected) ?? 0, -1, 1.1);
    }

    [Fact]
    public void Memory_is_capped_for_all_processes_together()
    {
        const string Hog = "(x=$(head -c 20000000 /dev/zero | tr '\\0' x); sleep 600; echo $x)";
        var cause = _programs.Failure($"echo {Star2}; {Hog} & {Hog} & {Hog} & wait", ("memory-mb", "55"));

        Assert.Equal("mine used more memory than memory-mb allows.", cause);
    }

    [Fact]
    public void Pages_that_forked_children_share_count_once()
    {
        const string Script = $"""
            import os, time
            block = b"x" * 40_000_000
            for child in range(4):
                if os.fork() == 0:
                    time.sleep(600)
            time.sleep(0.3)
            print("{Star2}")
            """;
        _programs.Script(Script, interpreter: "python3");
        Assert.Equal(2, _programs.Run(K4, options: null, ("memory-mb", "120")).Objective);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_program_held_up_by_its_own_trees_fails_rather_than_lose_its_time()
    {
        _programs.Script($"echo $$ >pid; exec yes {Path3}");
        var options = new RunOptions { Progress = _ => Until(() => !IsAlive(_programs.ProcessIn("pid"))) };
        var failure = Assert.Throws<RunFailedException>(() => _programs.Run(K4, options, ("time-limit", "500ms")));

        Assert.Contains("faster than its output could be checked", failure.Message, StringComparison.Ordinal);
    }
}
