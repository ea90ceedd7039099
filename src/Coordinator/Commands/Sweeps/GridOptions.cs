using System.CommandLine;
using System.Text.Json;
using CstGrid.Coordinator.Cli;
using CstGrid.Coordinator.Running;
using CstGrid.Core;
using CstGrid.Execution.Messaging;

namespace CstGrid.Coordinator.Commands.Sweeps;

/// <summary>What several grid commands take.</summary>
internal static class GridOptions
{
    private const int MostWorkers = 1024;

    private static readonly JsonSerializerOptions JsonStyle = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
    };

    public static Argument<string> Name { get; } = new("name") { Description = "The sweep's name" };

    public static Option<bool> Json { get; } = new("--json") { Description = "Print JSON" };

    public static Option<int?> Workers { get; } =
        new("--workers")
        {
            HelpName = "N",
            Description = "Workers in this process, when no broker is set [default: one per core]",
        };

    public static Venue VenueOf(ParseResult parsed)
    {
        var broker = BrokerAddress.Resolve(
            parsed.GetValue(ConnectionOptions.Broker),
            ConnectionOptions.DatabaseOf(parsed)
        );
        var workers = parsed.GetValue(Workers);
        if (workers is < 1 or > MostWorkers)
        {
            throw new InputException($"--workers must be from 1 to {MostWorkers}, not {workers}");
        }

        if (broker is not null && workers is not null)
        {
            Terminal.Warning("--workers has no effect with a broker; start cstgrid-worker processes instead");
        }
        else if (workers > Environment.ProcessorCount)
        {
            Terminal.Warning(
                $"{workers} workers share {Environment.ProcessorCount} cores, which inflates the recorded times"
            );
        }

        return new Venue(broker, workers ?? Environment.ProcessorCount);
    }

    public static string ToJson(object value, bool oneLine = false) =>
        oneLine
            ? JsonSerializer.SerializeToNode(value, JsonStyle)!.ToJsonString()
            : JsonSerializer.Serialize(value, JsonStyle);
}
