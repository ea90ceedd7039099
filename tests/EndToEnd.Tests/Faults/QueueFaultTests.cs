using CstGrid.Support;
using RabbitMQ.Client;

namespace CstGrid.EndToEnd.Tests.Faults;

[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class QueueFaultTests(SharedServices services) : IClassFixture<SharedServices>, IDisposable
{
    private readonly GridLab _lab = new(services);

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task Messages_that_arrive_twice_run_nothing_twice()
    {
        await _lab.SucceedAsync("submit", _lab.Sweep(seeds: 60));
        var doubled = await _lab.OnQueueAsync(
            async (channel, queue) =>
            {
                List<BasicGetResult> messages = [];
                while (await channel.BasicGetAsync(queue, autoAck: true) is { } message)
                {
                    messages.Add(message);
                }

                foreach (var message in messages.SelectMany(message => new[] { message, message }))
                {
                    await channel.BasicPublishAsync(
                        queue,
                        "",
                        mandatory: true,
                        new BasicProperties(message.BasicProperties),
                        message.Body
                    );
                }

                return messages.Count;
            }
        );
        _lab.StartWorker();
        _lab.StartWorker();

        await _lab.ExpectUndisturbedResultsAsync();
        await _lab.UntilAsync(async () =>
            await _lab.OnQueueAsync((channel, queue) => channel.MessageCountAsync(queue)) == 0
        );
        Assert.Equal(6, doubled);
        Assert.Equal(Enumerable.Range(1, 60), _lab.Starts().Order());
    }

    [Theory]
    [InlineData("purge")]
    [InlineData("delete")]
    public async Task A_queue_that_loses_its_messages_loses_no_run(string loss)
    {
        _lab.Hold(5);
        var worker = _lab.StartWorker();
        await _lab.SucceedAsync("submit", _lab.Sweep(seeds: 60));
        await _lab.UntilStartedAsync(5);

        Assert.NotEqual(
            0u,
            await _lab.OnQueueAsync(
                (channel, queue) => loss == "purge" ? channel.QueuePurgeAsync(queue) : channel.QueueDeleteAsync(queue)
            )
        );
        _lab.Release(5);

        await _lab.ExpectUndisturbedResultsAsync();
        Assert.False(worker.HasExited);
        Assert.Equal(60, _lab.Starts().Count);
    }

    [Fact]
    public async Task A_submission_killed_halfway_is_completed_by_the_next()
    {
        // The trigger stalls the coordinator at the 300th of 400 tasks.
        var sweep = _lab.Files.Write(
            "s.yaml",
            "instances: [{generate: hard, vertices: 10}]\nsolvers: [{solver: tabu, time-limit: 1h}]\n"
                + "seeds: {from: 1, to: 400}\nstop-at-optimum: true"
        );
        await _lab.RowsAsync(
            """
            CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql
            AS $$ BEGIN PERFORM pg_sleep(600); RETURN NEW; END $$;
            CREATE TRIGGER stall BEFORE INSERT ON tasks FOR EACH ROW WHEN (NEW.id = 300) EXECUTE FUNCTION stall()
            """
        );
        const string Stalled = "FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()";
        var submit = _lab.Start("submit", sweep);
        await _lab.UntilAsync(async () => await _lab.NumberAsync($"SELECT count(*) {Stalled}") == 1);
        submit.Signal("KILL");
        await _lab.RowsAsync($"SELECT pg_cancel_backend(pid) {Stalled}");
        await _lab.RowsAsync("DROP TRIGGER stall ON tasks");
        Assert.Equal(0, await _lab.NumberAsync("SELECT count(*) FROM sweeps"));

        await _lab.SucceedAsync("submit", sweep);

        Assert.Equal(400u, await _lab.OnQueueAsync((channel, queue) => channel.MessageCountAsync(queue)));
        _lab.StartPlainWorker();
        await _lab.UntilNoTaskIsLeftAsync();
        Assert.Equal(
            ["400 400 5 5"],
            await _lab.RowsAsync(
                "SELECT count(*), count(DISTINCT seed), min(objective), max(objective) FROM run_results"
            )
        );
    }
}
