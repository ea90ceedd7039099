using CstGrid.Support;

namespace CstGrid.Bench.Grid;

/// <summary>What the servers spend on a worker in a long run, on a task and on a run.</summary>
internal static class ServerLoad
{
    private const int Workers = 8;
    private const int LongRunSeconds = 16;

    public static async Task MeasureAsync(LocalServices services)
    {
        Console.WriteLine("| Unit of work | PostgreSQL CPU | RabbitMQ CPU | Write-ahead log |\n|---|--:|--:|--:|");
        long connections;

        // First, since vacuuming after the other two would be charged to it.
        using (var crowd = await Rig.CreateAsync(services))
        {
            await crowd.SubmitAsync(crowd.Plan("long", "vertices: 100", "tabu, time-limit: 1h", seeds: Workers));
            for (var started = 1; started <= Workers; started++)
            {
                crowd.Files.Start("cstgrid-worker");
            }

            while (await crowd.NumberAsync($"SELECT count(*) FROM tasks WHERE state = 'leased'") < Workers)
            {
                await Task.Delay(500);
            }

            await Task.Delay(TimeSpan.FromSeconds(3));
            await ReportAsync(services, crowd, "A second of a worker's life", Workers * LongRunSeconds, () =>
                Task.Delay(TimeSpan.FromSeconds(LongRunSeconds))
            );
            connections = await crowd.NumberAsync(
                $"""
                SELECT count(*) FROM pg_stat_activity
                WHERE application_name = 'cstgrid-worker' AND datname = current_database()
                """
            );
        }

        using var rig = await Rig.CreateAsync(services);
        await rig.StartWorkersAsync(2);

        // The planner expects these runs to be long, so each travels alone; they reach the optimum at once.
        await ReportAsync(services, rig, "A task", 1500, () =>
            rig.RunAsync(rig.Plan("tasks", "vertices: 10", "tabu, time-limit: 1h", seeds: 1500, stopAtOptimum: true))
        );
        await ReportAsync(services, rig, "A run in a batch", 200_000, () =>
            rig.RunAsync(rig.Plan("runs", "vertices: 100, copies: 10", "tabu, iterations: 40", seeds: 20_000))
        );
        Console.WriteLine($"\n{Workers} workers held {connections} database connections.");
    }

    private static async Task ReportAsync(LocalServices services, Rig rig, string unit, int count, Func<Task> work)
    {
        var before = await ReadUsageAsync(services, rig);
        await work();
        var after = await ReadUsageAsync(services, rig);
        var postgresMilliseconds = (after.PostgresSeconds - before.PostgresSeconds) / count * 1e3;
        var rabbitMilliseconds = (after.RabbitSeconds - before.RabbitSeconds) / count * 1e3;
        var logBytes = (after.LogBytes - before.LogBytes) / count;
        Console.WriteLine(
            $"| {unit} | {postgresMilliseconds:0.###} ms | {rabbitMilliseconds:0.###} ms | {logBytes:#,0} B |"
        );
    }

    private static async Task<ServerUsage> ReadUsageAsync(LocalServices services, Rig rig) =>
        new(
            ProcessStatistics.CpuSeconds(Path.Combine(services.Folder, "postgres", "data", "postmaster.pid")),
            ProcessStatistics.CpuSeconds(Path.Combine(services.Folder, "rabbitmq", "pid")),
            await rig.NumberAsync($"SELECT pg_wal_lsn_diff(pg_current_wal_lsn(), '0/0')::bigint")
        );

    private sealed record ServerUsage(double PostgresSeconds, double RabbitSeconds, double LogBytes);
}
