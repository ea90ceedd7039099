using System.CommandLine;
using System.Text.Json.Nodes;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class InfoCommand : Command
{
    private readonly GraphArguments _graph = new();
    private readonly ProblemOption _problem = new("With regret, the costs are read and checked too.");
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object." };

    public InfoCommand()
        : base("info", "Show what is read from a graph file.")
    {
        Add(_json);
        Add(_problem);
        _graph.AddTo(this);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var chosen = await _graph.ReadAsync(parsed, _problem.Read(parsed), cancellation);
        var facts = Describe(chosen);
        if (parsed.GetValue(_json))
        {
            facts["notices"] = new JsonArray([.. chosen.Loaded.Notices.Select(notice => (JsonNode)notice)]);
            Printing.Json(path: null, facts);
        }
        else
        {
            Printing.Facts(
                Console.Out,
                [.. facts.Select(fact => (fact.Key.Replace('_', ' '), fact.Value!.ToString()))]
            );
        }
    }

    private static JsonObject Describe(ChosenGraph chosen)
    {
        var (loaded, graph) = (chosen.Loaded, chosen.Instance.Graph);
        var degrees = Degrees(graph);
        var facts = new JsonObject
        {
            ["file"] = chosen.Path,
            ["format"] = loaded.Format,
            ["graphs"] = chosen.Count,
            ["index"] = chosen.Index,
            ["vertices"] = graph.VertexCount,
            ["edges"] = graph.EdgeCount,
            ["components"] = graph.ComponentCount,
            ["isolated_vertices"] = degrees.AsSpan().Count(0),
            ["min_degree"] = degrees.Length > 0 ? degrees.Min() : 0,
            ["max_degree"] = degrees.Length > 0 ? degrees.Max() : 0,
            ["records"] = loaded.Records,
            ["self_loops"] = loaded.SelfLoops,
            ["merged_repeats"] = loaded.MergedRepeats,
            ["costs"] =
                loaded.HasIntervals ? "intervals"
                : loaded.HasWeights ? "weights"
                : "none",
        };
        if (chosen.Instance.Costs is { Lower.Length: > 0 } costs)
        {
            facts["min_cost"] = Units.ToValue(costs.Lower.Min(), costs.Decimals);
            facts["max_cost"] = Units.ToValue(costs.Upper.Max(), costs.Decimals);
        }

        return facts;
    }

    // Adjacency arrays would triple the memory that a large file needs here.
    private static int[] Degrees(Graph graph)
    {
        var degrees = new int[graph.VertexCount];
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            degrees[graph.From[edge]]++;
            degrees[graph.To[edge]]++;
        }

        return degrees;
    }
}
