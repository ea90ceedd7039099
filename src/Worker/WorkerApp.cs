using System.CommandLine;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Execution;
using CstGrid.Execution.Hosting;
using CstGrid.Execution.Messaging;
using CstGrid.Execution.Runs;
using CstGrid.Outside;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using Microsoft.Extensions.Logging;

namespace CstGrid.Worker;

/// <summary>The <c>cstgrid-worker</c> program.</summary>
public static class WorkerApp
{
    private const string LeaseVariable = "CSTGRID_LEASE";

    private static readonly TimeSpan PauseBeforeStartingOver = TimeSpan.FromSeconds(2);
    private static readonly Parameter IdleLimit = new(
        "exit-when-idle",
        ParameterKind.Duration,
        Default: null,
        Min: 0,
        Max: 365 * 86400,
        Help: ""
    );
    private static readonly Parameter LeaseLength = new(
        "lease",
        ParameterKind.Duration,
        Default: null,
        Min: 1,
        Max: 3600,
        Help: ""
    );

    private static readonly Option<string?> Database = new("--db")
    {
        HelpName = "database",
        Description = "A postgres:// URL or an Npgsql string [default: CSTGRID_DB]",
    };
    private static readonly Option<string?> Broker = new("--broker")
    {
        HelpName = "url",
        Description = "An amqp:// or amqps:// URL [default: CSTGRID_BROKER]",
    };
    private static readonly Option<string?> Lease = new("--lease")
    {
        HelpName = "duration",
        Description =
            "How long a worker may be silent before its task goes to another; "
            + $"give all the same [default: {LeaseVariable}, or else 20s]",
    };
    private static readonly Option<string?> Solvers = new("--solvers")
    {
        HelpName = "folder",
        Description = $"A folder of manifests of your own solvers [default: {SolverFolder.Variable}]",
    };
    private static readonly Option<string?> ExitWhenIdle = new("--exit-when-idle")
    {
        HelpName = "duration",
        Description = "Exit with 0 after this long with nothing that this worker can run [default: never]",
    };

    public static async Task<int> RunAsync(string[] args, SolverCatalog solvers)
    {
        using var logs = new LineLogger(LogLevel.Information, JsonLog.Write);
        var log = logs.CreateLogger(WorkerNode.LogCategory);
        var root = new RootCommand(
            "Runs tasks from the broker on one thread, and stores the results. Start one for each core."
        )
        {
            Database,
            Broker,
            Lease,
            Solvers,
            ExitWhenIdle,
        };
        root.SetAction((parsed, stop) => ServeAsync(parsed, solvers, logs, stop));

        using var signals = new StopSignals();
        using var deadline = signals.Token.Register(() => new Thread(ExitAtDeadline) { IsBackground = true }.Start());
        try
        {
            var parsed = root.Parse(args);
            if (parsed.Errors.Count > 0)
            {
                throw new InputException($"{parsed.Errors[0].Message} Add --help to see the usage.");
            }

            var configuration = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(configuration, signals.Token);
        }
        catch (Exception) when (signals.Token.IsCancellationRequested)
        {
            return 0;
        }
        catch (Exception failure)
        {
            log.Fatal(failure.Message);
            return IsBadSetting(failure) ? 2 : 1;
        }
    }

    private static async Task ServeAsync(
        ParseResult parsed,
        SolverCatalog solvers,
        LineLogger logs,
        CancellationToken stop
    )
    {
        var address = DatabaseAddress.Resolve(parsed.GetValue(Database));
        var broker = BrokerAddress.Resolve(parsed.GetValue(Broker), address);
        if (broker is null)
        {
            throw new InputException(
                $"a worker needs a broker and a database: set {BrokerAddress.Variable} and {DatabaseAddress.Variable}. "
                    + "On one machine, `cstgrid run` has workers of its own"
            );
        }

        var timing = ResolveTiming(parsed.GetValue(Lease));
        var idleLimit = parsed.GetValue(ExitWhenIdle) is { } text ? Duration(IdleLimit, text) : (TimeSpan?)null;
        var log = logs.CreateLogger(WorkerNode.LogCategory);
        using var folder = SolverFolder.Open(parsed.GetValue(Solvers), solvers, log.SolverLeftOut);
        var retryBudget = RetryBudget.Endless(log.ServerAway);
        WorkerMetrics.Start();
        using var metrics = MetricsExport.StartIfConfigured();
        await OutlastFailuresAsync(ServeOnceAsync, log, stop);
        if (idleLimit is not null && !stop.IsCancellationRequested)
        {
            log.Idle(idleLimit.Value.TotalSeconds);
        }

        log.Stopped();

        async Task ServeOnceAsync()
        {
            using var database = await GridDatabase.OpenAsync(address, DatabaseUse.Worker, retryBudget, stop);
            var transport = new RabbitMqTransport(broker, database.GridId, retryBudget);
            var node = new WorkerNode(database, folder.Current, timing, logs) { IdleLimit = idleLimit };
            await node.ServeAsync(transport, stop);
        }
    }

    // Under a batch system a worker that exits is gone for good, so a fault that nobody foresaw is taken to pass.
    private static async Task OutlastFailuresAsync(Func<Task> serve, ILogger log, CancellationToken stop)
    {
        while (true)
        {
            try
            {
                await serve();
                return;
            }
            catch (Exception failure) when (!IsBadSetting(failure) && failure is not NewerSchemaException)
            {
                stop.ThrowIfCancellationRequested();
                log.StartingOver(failure.Message);
                await Task.Delay(PauseBeforeStartingOver, stop);
            }
        }
    }

    private static bool IsBadSetting(Exception failure) =>
        failure is InputException or ServerException { IsRefusal: true };

    private static TimeSpan Duration(Parameter parameter, string text) =>
        TimeSpan.FromSeconds((double)parameter.Parse(text));

    private static LeaseTiming ResolveTiming(string? flag)
    {
        var text = flag ?? Environment.GetEnvironmentVariable(LeaseVariable);
        if (string.IsNullOrEmpty(text))
        {
            return LeaseTiming.Default;
        }

        return new LeaseTiming(Duration(LeaseLength, text));
    }

    private static void ExitAtDeadline()
    {
        Thread.Sleep(Deadlines.Exit);
        Environment.Exit(0);
    }
}
