using CstGrid.Storage.Codecs;
using CstGrid.Storage.Transfer.Import;

namespace CstGrid.Storage.Tests.Transfer;

public sealed class RunKeySetTests
{
    [Fact]
    public void No_two_runs_share_a_bit()
    {
        var set = new RunKeySet();
        RunKey[] runs =
        [
            .. Enumerable.Range(0, 1000).Select(run => new RunKey(run % 10, run / 10 % 10, (run / 100) - 5)),
        ];
        foreach (var run in runs)
        {
            Assert.False(set.Contains(run));
            set.Add(run);
        }

        Assert.All(runs, run => Assert.True(set.Remove(run)));
        Assert.DoesNotContain(runs, set.Contains);
    }

    [Fact]
    public void Runs_of_a_single_seed_take_a_few_bytes_each()
    {
        const int Side = 256;
        var set = new RunKeySet();
        var before = GC.GetAllocatedBytesForCurrentThread();

        for (var run = 0; run < Side * Side; run++)
        {
            set.Add(new RunKey(run / Side, run % Side, Seed: 1));
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, 10 * Side * Side);
    }
}
