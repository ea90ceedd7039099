using CstGrid.Analysis.Judging;
using CstGrid.Core;

namespace CstGrid.Analysis.Tests.Judging;

public sealed class RunLogTests
{
    private const long TenMillion = 10_000_000;
    private const long Megabyte = 1_000_000;

    private static readonly MemoryNeed Need = new(BytesPerRun: 12, Rows: 10);

    [Fact]
    public void Runs_come_back_in_order_and_bit_for_bit()
    {
        var random = new Random(1);
        Func<int, JudgedRun>[] kinds = [Typical, _ => Typical(0), _ => Awkward(random), Typical];
        var runs = Enumerable.Range(0, (3 * RunPage.Size) + 5).Select(run => kinds[run / RunPage.Size](run)).ToList();
        var log = new RunLog();
        runs.ForEach(run => log.Add(run));

        List<JudgedRun> again = [];
        log.ForEach((in run) => again.Add(run));

        Assert.True(runs.SequenceEqual(again));
    }

    [Fact]
    public void A_typical_run_takes_under_sixteen_bytes() =>
        Assert.InRange(new RunPage([.. Enumerable.Range(0, RunPage.Size).Select(Typical)]).Bytes, 1, 16 * RunPage.Size);

    [Fact]
    public void Too_many_runs_are_refused_before_any_is_read_with_what_to_do()
    {
        var refusal = Assert.Throws<InputException>(() => Allow(TenMillion, Need, atHand: 150 * Megabyte));

        Assert.StartsWith(
            "analysing the 10,000,000 runs of s needs about 201 MB of memory, and 150 MB",
            refusal.Message
        );
        Assert.Contains("--where", refusal.Message);
    }

    [Fact]
    public void Runs_that_are_only_tallied_need_memory_for_their_rows_alone()
    {
        var tallied = new MemoryNeed(BytesPerRun: 0, Rows: 10) { HoldsRuns = false };

        Allow(10 * TenMillion, tallied, atHand: Megabyte);
        var refusal = Assert.Throws<InputException>(() =>
            Allow(TenMillion, tallied with { Rows = [1_000_000] }, Megabyte)
        );

        Assert.Contains("in up to 1,000,000 rows", refusal.Message);
    }

    [Fact]
    public void Further_needs_add_up_and_analyses_at_once_share_the_memory()
    {
        var allowance = Allow(TenMillion, Need with { OtherBytes = 50 * Megabyte, AtOnce = 2 }, 600 * Megabyte);

        var refusal = Assert.Throws<InputException>(() => allowance.Add(50 * Megabyte));

        Assert.Contains("needs about 301 MB of memory, and 300 MB are at hand", refusal.Message);
    }

    [Fact]
    public void Runs_that_pack_badly_are_refused_long_before_the_memory_is_gone()
    {
        var log = new RunLog(Allow(TenMillion, Need, atHand: 300 * Megabyte));
        var run = Awkward(new Random(1));
        var added = 0L;

        Assert.Throws<InputException>(() =>
        {
            for (; added < TenMillion; added++)
            {
                var seconds = 1.0 / (1 + (added % 1000));
                log.Add(run with { Seconds = seconds, SecondsSpent = seconds, SecondsToOptimum = seconds });
            }
        });

        Assert.InRange(added, 1, TenMillion / 100);
    }

    private static MemoryAllowance Allow(long runs, MemoryNeed need, long atHand) => new("s", runs, need, () => atHand);

    private static JudgedRun Typical(int run)
    {
        var seconds = (200_000 + (run * 7919 % 100_000)) / 1e9;
        var end = run % 3 == 0 ? RunEnd.Reached : RunEnd.Missed;
        var toOptimum = end == RunEnd.Reached ? seconds : double.NaN;
        return new JudgedRun(
            run / 4 % 100,
            run % 4,
            run / 400,
            end,
            50 + (run % 3),
            seconds,
            1000,
            seconds,
            run % 1000,
            toOptimum
        );
    }

    private static JudgedRun Awkward(Random random)
    {
        var seed = random.GetItems([long.MinValue, -1, 0, long.MaxValue], 1)[0];
        var numbers = random.GetItems(
            [double.NaN, 0, -1, 1e-300, 0.1 + 0.2, 9.3e18, 1e300, double.PositiveInfinity],
            5
        );
        var large = random.GetItems([double.NaN, 0, 1L << 53, 1L << 62], 1)[0];
        return new JudgedRun(
            random.Next(),
            0,
            seed,
            RunEnd.Failed,
            large,
            numbers[0],
            numbers[1],
            numbers[2],
            numbers[3],
            numbers[4]
        );
    }
}
