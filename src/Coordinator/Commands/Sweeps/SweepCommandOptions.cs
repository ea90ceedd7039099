using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Running;
using CstGrid.Core;
using CstGrid.Execution.Messaging;
using CstGrid.Storage.Tasks;

namespace CstGrid.Coordinator.Commands.Sweeps;

/// <summary>The options that several of the <see cref="SweepCommands"/> take.</summary>
internal static class SweepCommandOptions
{
    private const int MostWorkers = 1024;

    public static Option<bool> Json { get; } = new("--json") { Description = "Print JSON" };

    public static Option<int?> Workers { get; } =
        new("--workers")
        {
            HelpName = "N",
            Description = "Workers in this process, when no broker is set [default: one per core]",
        };

    public static Option<string?> Priority { get; } =
        new Option<string?>("--priority")
        {
            Description = "Workers take tasks of higher priority first [default: normal]",
        }.AcceptOnlyFromAmong("low", "normal", "high");

    public static SweepPriority? PriorityOf(ParseResult parsed)
    {
        var name = parsed.GetValue(Priority);
        return name is null ? null : Enum.Parse<SweepPriority>(name, ignoreCase: true);
    }

    /// <summary>Reads <c>--broker</c> and <c>--workers</c>, and warns of an unwise number of workers.</summary>
    public static WorkerPlacement PlacementOf(ParseResult parsed)
    {
        var database = ConnectionOptions.DatabaseOf(parsed);
        var broker = BrokerAddress.Resolve(parsed.GetValue(ConnectionOptions.Broker), database);
        var workers = parsed.GetValue(Workers);
        if (workers is < 1 or > MostWorkers)
        {
            throw new InputException($"--workers must be from 1 to {MostWorkers}, not {workers}");
        }

        var cores = Environment.ProcessorCount;
        if (broker is not null && workers is not null)
        {
            Terminal.Warning("--workers has no effect with a broker; start cstgrid-worker processes instead");
        }
        else if (workers > cores)
        {
            Terminal.Warning($"{workers} workers share {cores} cores, which inflates the recorded times");
        }

        return new WorkerPlacement(broker, workers ?? cores);
    }
}
