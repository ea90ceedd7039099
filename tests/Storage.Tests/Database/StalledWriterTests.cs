using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Database;

[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
[Collection(nameof(SharedPostgres))]
public sealed class StalledWriterTests(SharedServices services) : IDisposable
{
    // Far below the five minutes after which the server itself ends a command's idle transaction.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly GridLab _lab = new(services.NewDatabase());

    private string Url => _lab.Files.Variables["CSTGRID_DB"];

    // The cases share one test because each is mostly waiting.
    [Fact]
    public async Task A_frozen_writer_loses_its_locks_and_later_succeeds_while_a_slow_one_keeps_them()
    {
        const int Large = 30_000_000;
        await _lab.DatabaseAsync();

        await Task.WhenAll(
            FreezeAsync(key: 1, afterBytes: 0, session => session.ExecuteAsync($"SELECT 1")),
            FreezeAsync(key: 2, afterBytes: 100_000, session =>
                session.NumberAsync($"SELECT length({new byte[300_000]})")
            ),
            FreezeAsync(key: 3, afterBytes: 100_000, session => session.ExecuteAsync($"SELECT repeat('x', {Large})")),
            ComputeAsync(key: 4),
            FreezeAsync(key: 5, afterBytes: 10_000, session => CopyRunsAsync(session, sweepId: 5, runs: 100)),
            FreezeAsync(key: 6, afterBytes: 10_000, session => CopyRunsAsync(session, sweepId: 6, runs: 10_000))
        );

        Assert.Equal(0, await _lab.NumberAsync("SELECT count(*) FROM runs"));
    }

    [Fact]
    public async Task A_frozen_writer_also_loses_the_locks_that_others_only_skip()
    {
        using var relay = new TcpRelay(Url);
        using var frozen = await OpenAsync(relay.Url, DatabaseUse.Create);
        using var worker = await OpenAsync(Url, DatabaseUse.Worker);
        var write = frozen.WriteAsync(LockAndFreezeOnce(relay, key: 1, afterBytes: 0, Ping), default);
        await _lab.UntilAsync(() => relay.IsFrozen);

        await _lab.UntilAsync(() => worker.WriteAsync(session => session.TryLockAsync(new LockKey(1)), default));

        relay.Thaw();
        await write.WaitAsync(Patience);

        static Task Ping(Session session) => session.ExecuteAsync($"SELECT 1");
    }

    [Fact]
    public async Task A_copy_that_the_server_does_not_answer_can_be_cancelled()
    {
        using var relay = new TcpRelay(Url);
        using var database = await OpenAsync(relay.Url, DatabaseUse.Create);
        using var cancelling = new CancellationTokenSource();
        var write = database.WriteAsync(CopyAsync, cancelling.Token);
        await _lab.UntilAsync(() => relay.IsFrozen);

        await cancelling.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => write.WaitAsync(Patience));

        Task CopyAsync(Session session)
        {
            relay.FreezeAfter(10_000);
            return CopyRunsAsync(session, sweepId: 1, runs: 100);
        }
    }

    [Fact]
    public async Task A_large_batch_is_stored_under_row_level_security()
    {
        var role = $"writer_{Guid.NewGuid():N}";
        await _lab.RowsAsync(
            $"""
            CREATE ROLE {role};
            GRANT ALL ON runs TO {role};
            ALTER TABLE runs ENABLE ROW LEVEL SECURITY;
            CREATE POLICY everyone ON runs USING (true)
            """
        );

        await (await _lab.DatabaseAsync()).WriteAsync(CopyAsync, default);

        Assert.Equal(100, await _lab.NumberAsync("SELECT count(*) FROM runs"));

        async Task CopyAsync(Session session)
        {
            await session.ExecuteAsync($"SELECT set_config('role', {role}, true)");
            await CopyRunsAsync(session, sweepId: 1, runs: 100);
        }
    }

    public void Dispose() => _lab.Dispose();

    private static Task<GridDatabase> OpenAsync(string url, DatabaseUse use) =>
        GridDatabase.OpenAsync(
            DatabaseAddress.Resolve(url + "?connect_timeout=60"),
            use,
            new RetryBudget(Patience),
            default
        );

    // A few runs fit the sockets' buffers, so that their writer freezes at the end. Many do not.
    private static Task CopyRunsAsync(Session session, int sweepId, int runs)
    {
        var cause = new string('x', 1000);
        int[] seeds = [.. Enumerable.Range(0, runs)];
        return session.InsertNewAsync(
            "runs",
            BatchColumn.Of("sweep_id", seeds, _ => sweepId),
            BatchColumn.Of("seed", seeds, seed => (long)seed),
            BatchColumn.Of("sweep_instance_id", seeds, _ => 1),
            BatchColumn.Of("parameter_set_id", seeds, _ => 1),
            BatchColumn.Of("worker_id", seeds, _ => 1),
            BatchColumn.Of("status", seeds, _ => "failed"),
            BatchColumn.Of("error", seeds, _ => cause)
        );
    }

    private static Func<Session, Task> LockAndFreezeOnce(
        TcpRelay relay,
        int key,
        int afterBytes,
        Func<Session, Task> next
    )
    {
        var attempts = 0;
        return async session =>
        {
            await session.LockAsync(new LockKey(key));
            if (++attempts == 1)
            {
                relay.FreezeAfter(afterBytes);
                await next(session);
                await session.ExecuteAsync($"SELECT 1");
                Assert.Fail("The frozen transaction lived on.");
            }
        };
    }

    private async Task FreezeAsync(int key, int afterBytes, Func<Session, Task> next)
    {
        using var relay = new TcpRelay(Url);
        using var frozen = await OpenAsync(relay.Url, DatabaseUse.Create);
        using var worker = await OpenAsync(Url, DatabaseUse.Worker);
        var write = frozen.WriteAsync(LockAndFreezeOnce(relay, key, afterBytes, next), default);
        await _lab.UntilAsync(() => relay.IsFrozen);

        // Both of the worker's connections wait.
        await Task.WhenAll(LockAsync(worker, key), LockAsync(worker, key)).WaitAsync(Patience);

        relay.Thaw();
        await write.WaitAsync(Patience);
    }

    // To the server a stall of this process is a freeze, so in this database a pulse lasts an hour.
    private async Task ComputeAsync(int key)
    {
        var url = services.NewDatabase();
        using var lab = new GridLab(url);
        await lab.PostdateAsync("pulses");
        using var slow = await OpenAsync(url, DatabaseUse.Create);
        using var other = await OpenAsync(url, DatabaseUse.Create);
        Task waiting = null;

        await slow.With(RetryBudget.None).WriteAsync(HoldAsync, default);

        await waiting.WaitAsync(Patience);

        async Task HoldAsync(Session session)
        {
            await session.LockAsync(new LockKey(key));
            var backend = await session.NumberAsync($"SELECT pg_backend_pid()::bigint");
            var pulse = $"SELECT COALESCE(max(seen_at), 0) FROM pulses WHERE backend_pid = {backend}";
            await lab.UntilAsync(async () => await lab.NumberAsync(pulse) > 0);
            var firstPulse = await lab.NumberAsync(pulse);
            waiting = LockAsync(other, key);
            var isRecent =
                $"SELECT count(*) FROM pg_stat_activity WHERE pid = {backend} AND state_change > now() - interval '10 s'";
            await lab.UntilAsync(async () => await lab.NumberAsync(isRecent) == 0);
            await lab.UntilAsync(async () => await lab.NumberAsync(pulse) > firstPulse);
            Assert.False(waiting.IsCompleted);
        }
    }

    private static Task LockAsync(GridDatabase database, int key) =>
        database.WriteAsync(session => session.LockAsync(new LockKey(key)), default);
}
