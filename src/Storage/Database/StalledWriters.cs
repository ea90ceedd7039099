using System.Data.Common;
using CstGrid.Storage.Connecting;
using Npgsql;

namespace CstGrid.Storage.Database;

/// <summary>Ends the write transactions of programs that are frozen or cut off, so that their locks fall.</summary>
/// <remarks>
/// To the server, a frozen client looks like one that computes. So a long transaction leaves a pulse on a second
/// connection, and every writer ends those that keep the server waiting and have none.
/// </remarks>
internal sealed class StalledWriters(PostgresConnections connections, bool isWorker)
{
    private static readonly TimeSpan FirstPulse = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan PulseInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PatrolInterval = TimeSpan.FromSeconds(3);

    // The server tests the conditions in any order, so the ending stands in the select list.
    // It looks at the locks, which is costly, only when there is a suspect.
    private static readonly string EndStalled = $"""
        WITH suspects AS MATERIALIZED (
            SELECT a.pid, a.usesysid FROM pg_stat_activity a
            WHERE a.datname = current_database() AND a.xact_start IS NOT NULL AND a.wait_event_type = 'Client'
              AND a.state_change < now() - interval '6 s'
        )
        SELECT pg_terminate_backend(s.pid) FROM suspects s JOIN pg_roles r ON r.oid = s.usesysid
        WHERE NOT EXISTS (
                SELECT FROM pulses WHERE backend_pid = s.pid AND seen_at > extract(epoch FROM now()) * 1000 - 6000
              )
          AND (SELECT count(*) FROM pg_locks l WHERE l.pid = s.pid AND l.locktype = 'advisory'
               AND l.classid = {PostgresDialect.LockSpace + 1} AND l.objid = 'pulses'::regclass) > 0
          AND (pg_has_role(r.oid, 'USAGE') OR pg_has_role('pg_signal_backend', 'USAGE'))
          AND (NOT r.rolsuper OR current_setting('is_superuser') = 'on')
        """;

    // The lock marks the transaction as one that promises pulses, in this grid's schema.
    // The keepalives and the idle time-out serve where no other writer has the right to end it.
    // A worker does not queue long for a lock, which would use up its own connections or a pooler's.
    private readonly string _enlist = $"""
        SELECT pg_backend_pid(),
               pg_advisory_xact_lock_shared({PostgresDialect.LockSpace + 1}, 'pulses'::regclass::oid::int)::text,
               set_config('jit', 'off', true),
               set_config('tcp_keepalives_idle', '5', true),
               set_config('tcp_keepalives_interval', '1', true),
               set_config('tcp_keepalives_count', '5', true),
               set_config('idle_in_transaction_session_timeout', '{(isWorker ? "15s" : "5min")}', true)
               {(isWorker ? ", set_config('lock_timeout', '3s', true)" : "")}
        """;

    private long _nextPatrol;

    /// <summary>The first statement of a write transaction.</summary>
    /// <returns>The process id of its backend.</returns>
    public async Task<int> EnlistAsync(Session session)
    {
        await using var command = session.Command(_enlist);
        return (int)(await command.ExecuteScalarAsync(session.Cancellation))!;
    }

    /// <summary>Looks for stalled writers now and then, as one also holds up those who skip what it has locked.</summary>
    public async Task PatrolAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        var now = Environment.TickCount64;
        if (now >= Interlocked.Read(ref _nextPatrol))
        {
            Interlocked.Exchange(ref _nextPatrol, now + (long)PatrolInterval.TotalMilliseconds);
            await EndStalledAsync(connection, cancellation);
        }
    }

    /// <summary>Runs a write. If that takes long, shows that we are alive and ends the writers that are not.</summary>
    /// <param name="backend">Null for statements outside a transaction.</param>
    public async Task<T> WatchAsync<T>(int? backend, Func<Task<T>> write)
    {
        using var finished = new CancellationTokenSource();
        _ = KeepWatchAsync(backend, finished.Token);
        try
        {
            return await write();
        }
        finally
        {
            await finished.CancelAsync();
        }
    }

    private static async Task EndStalledAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        try
        {
            await using var command = new NpgsqlCommand(EndStalled, connection);
            await command.ExecuteNonQueryAsync(cancellation);
        }
        catch (PostgresException failure) when (failure.SqlState == PostgresErrorCodes.InsufficientPrivilege)
        {
            // A site may forbid looking at sessions or ending them. The time-outs remain.
        }
    }

    private static async Task PulseAsync(NpgsqlConnection connection, int backend)
    {
        // A pulse waits for no disk and no standby.
        const string Pulse = """
            SELECT set_config('synchronous_commit', 'off', true);
            INSERT INTO pulses (backend_pid, seen_at) VALUES (@backend, extract(epoch FROM now()) * 1000)
            ON CONFLICT (backend_pid) DO UPDATE SET seen_at = excluded.seen_at;
            DELETE FROM pulses WHERE backend_pid IN (
                SELECT backend_pid FROM pulses WHERE seen_at < extract(epoch FROM now()) * 1000 - 60000
                FOR UPDATE SKIP LOCKED
            )
            """;
        await using var command = new NpgsqlCommand(Pulse, connection) { CommandTimeout = 5 };
        command.Parameters.AddWithValue("backend", backend);
        await command.ExecuteNonQueryAsync();
    }

    private async Task KeepWatchAsync(int? backend, CancellationToken finished)
    {
        await Task.Delay(FirstPulse, finished).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        while (!finished.IsCancellationRequested)
        {
            try
            {
                await connections.UseAsync(BeatAsync, finished);
            }
            catch (Exception failure) when (failure is DbException or OperationCanceledException)
            {
                // If the fault matters, the write meets it too.
            }

            await Task.Delay(PulseInterval, finished).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task<bool> BeatAsync(NpgsqlConnection connection)
        {
            if (backend is not null)
            {
                await PulseAsync(connection, backend.Value);
            }

            await EndStalledAsync(connection, CancellationToken.None);
            return true;
        }
    }
}
