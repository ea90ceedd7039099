using CstGrid.Outside.Processes;
using static CstGrid.Outside.Tests.Programs;

namespace CstGrid.Outside.Tests;

public sealed class TimingTests : IDisposable
{
    // Of the 0.2 s that are burnt, the kernel rounds a reaped child's down to ticks, and a discarded one's is sampled.
    private const double Burnt = 0.1;

    private readonly Programs _programs = new();

    public void Dispose() => _programs.Dispose();

    [Theory]
    [InlineData("BURN")]
    [InlineData("(BURN); :")]
    [InlineData("( (BURN); : ); :")]
    [InlineData("(BURN; echo >done; sleep 600) & read _ <done")]
    [InlineData("(setsid sh -c 'BURN; echo >done; sleep 600' &); read _ <done")]
    [InlineData("(setsid sh -c 'BURN; echo >done' &); read _ <done; sleep 0.1")]
    public void A_tree_has_the_time_of_the_program_and_all_its_children(string work)
    {
        // Polling would cost the more CPU time, the busier the machine is.
        var script = $"mkfifo done\n{work.Replace("BURN", Burn, StringComparison.Ordinal)}\necho {Star2}\nsleep 0.1";
        var result = _programs.Run(script);

        Assert.InRange(result.Best.Value.Seconds, 0.17, 0.39);
        Assert.InRange(result.Seconds, result.Best.Value.Seconds, 0.39);
    }

    [Fact]
    public void The_time_read_of_a_child_still_counts_when_it_has_ended_and_its_parent_ignores_it()
    {
        const string Script = $"""
            import os, signal, time
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)
            burnt, tell = os.pipe()
            for child in range(3):
                if os.fork() == 0:
                    while time.process_time() < 0.2:
                        pass
                    os.write(tell, b"x")
                    while not os.path.exists("seen"):
                        time.sleep(0.05)
                    os._exit(0)
            for child in range(3):
                os.read(burnt, 1)
            print("{Path3}", flush=True)
            try: os.wait()
            except ChildProcessError: pass
            print("{Star2}", flush=True)
            time.sleep(0.3)
            """;
        _programs.Script(Script, interpreter: "python3");

        // The children stay until the first tree has made the keeper read their times.
        var result = _programs.Run(K4, new() { Progress = _ => _programs.Write("seen", "") });
        Assert.True(result.Seconds > 0.55);
    }

    [Fact]
    public void Each_tree_has_its_own_time_and_sleep_is_none()
    {
        _programs.Script($"sleep 0.5; echo {Path3}; until [ -e seen ]; do sleep 0.5; done; {Burn}; echo {Star2}");
        var steps = _programs.Run(K4, new() { Progress = _ => _programs.Write("seen", "") }).Improvements;

        Assert.InRange(steps[0].Seconds, double.Epsilon, Burnt);
        Assert.InRange(steps[1].Seconds, 0.2, 0.39);
    }

    [Fact]
    public void A_run_is_not_charged_for_the_one_before()
    {
        _programs.Run($"({Burn}); echo {Star2}");
        Assert.InRange(_programs.Run($"echo {Star2}").Seconds, double.Epsilon, Burnt);
    }

    [Fact]
    public void Descendants_are_also_found_where_the_kernel_lists_no_children()
    {
        _programs.Script("echo $$ >top; (sleep 600 & echo $! >inner; wait) & echo $! >middle; wait");
        using var cancel = new CancellationTokenSource();
        var running = new Thread(() => _programs.Run(K4, new() { Cancellation = cancel.Token }));
        running.Start();
        int[] expected = [_programs.ProcessIn("middle"), _programs.ProcessIn("inner")];
        var found = ProcessTable.DescendantsOf(_programs.ProcessIn("top"), listsChildren: false);
        cancel.Cancel();
        running.Join();

        Assert.Equal(expected, found.Select(process => process.Id));
    }
}
