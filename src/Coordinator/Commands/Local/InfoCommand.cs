using System.CommandLine;
using System.Text.Json.Nodes;
using CstGrid.Analysis.Statistics;
using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;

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
            facts["notices"] = JsonOutput.ArrayOf(chosen.Loaded.Notices);
            JsonOutput.WriteIndented(path: null, facts);
        }
        else
        {
            var labelled = facts.Select(fact => (fact.Key.Replace('_', ' '), fact.Value!.ToString()));
            FactList.Write(Console.Out, [.. labelled]);
        }
    }

    private static JsonObject Describe(ChosenGraph chosen)
    {
        var loaded = chosen.Loaded;
        var graph = chosen.Instance.Graph;
        var degrees = DegreeStatistics.Of(graph);
        var facts = new JsonObject
        {
            ["file"] = chosen.Path,
            ["format"] = loaded.Format,
            ["graphs"] = chosen.Count,
            ["index"] = chosen.Index,
            ["vertices"] = graph.VertexCount,
            ["edges"] = graph.EdgeCount,
            ["components"] = graph.ComponentCount,
            ["isolated_vertices"] = degrees.IsolatedVertices,
            ["min_degree"] = degrees.Least,
            ["max_degree"] = degrees.Greatest,
            ["records"] = loaded.Records,
            ["self_loops"] = loaded.SelfLoops,
            ["merged_repeats"] = loaded.MergedRepeats,
            ["costs"] = KindOfCosts(loaded),
        };
        if (chosen.Instance.Costs is { Lower.Length: > 0 } costs)
        {
            facts["min_cost"] = Units.ToValue(costs.Lower.Min(), costs.Decimals);
            facts["max_cost"] = Units.ToValue(costs.Upper.Max(), costs.Decimals);
        }

        return facts;
    }

    private static string KindOfCosts(LoadedGraph loaded)
    {
        if (loaded.HasIntervals)
        {
            return "intervals";
        }

        return loaded.HasWeights ? "weights" : "none";
    }
}
