using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>Graphviz's DOT language, with subgraphs flattened.</summary>
internal sealed partial class DotReader(GraphInput input, DotTokens tokens, EdgeAttributes attributes)
{
    private const int LinesSearchedForOpening = 50;

    private readonly VertexIds _ids = new(input.Text);
    private Direction _direction = Direction.Undirected;

    public static bool Recognises(Sample sample) =>
        sample.Text.Contains('{', StringComparison.Ordinal)
        && Opening().IsMatch(string.Join('\n', sample.Lines.Take(LinesSearchedForOpening)));

    public static void Read(GraphInput input)
    {
        var tokens = new DotTokens(input.Text);
        var attributes = new EdgeAttributes(input);
        tokens.Advance();
        while (!tokens.AtEnd)
        {
            new DotReader(input, tokens, attributes).ReadGraph();
            tokens.Accept(";");
        }
    }

    /// <summary>In a label, \N stands for the id, and \n, \l and \r end a line.</summary>
    private static string WithoutEscapes(string label, string id) =>
        LabelEscape().Replace(label, escape => escape.Value == @"\N" ? id : " ");

    private void ReadGraph()
    {
        tokens.Accept("strict");
        if (tokens.Accept("digraph"))
        {
            _direction = Direction.Directed;
        }
        else
        {
            tokens.Expect("graph");
        }

        ReadBlock(input.NamedGraph(_ids), [], depth: 1);
    }

    /// <returns>The vertices named in the block.</returns>
    private HashSet<int> ReadBlock(GraphBuilder graph, Dictionary<string, string> edgeDefaults, int depth)
    {
        input.Text.CheckNesting(depth);
        if (!tokens.Is("{"))
        {
            // The name of the graph or subgraph.
            tokens.TakeId();
        }

        tokens.Expect("{");
        HashSet<int> members = [];
        while (!tokens.Accept("}"))
        {
            if (tokens.Accept("edge"))
            {
                edgeDefaults = ReadCosts(edgeDefaults, out _);
            }
            else if (tokens.Accept("node") || tokens.Accept("graph"))
            {
                // Their attributes say nothing about edges.
                _ = ReadCosts(edgeDefaults, out _);
            }
            else if (!tokens.Accept(";") && !tokens.Accept(","))
            {
                members.UnionWith(ReadChain(graph, edgeDefaults, depth));
            }
        }

        return members;
    }

    /// <summary>A vertex, a subgraph, or several of them joined by edges.</summary>
    private IEnumerable<int> ReadChain(GraphBuilder graph, Dictionary<string, string> edgeDefaults, int depth)
    {
        var line = input.Text.Number;
        List<IReadOnlyCollection<int>> groups = [];
        do
        {
            var isSubgraph = tokens.Accept("subgraph") || tokens.Is("{");
            groups.Add(isSubgraph ? ReadBlock(graph, edgeDefaults, depth + 1) : ReadVertex());
        } while (tokens.Accept("--") || tokens.Accept("->"));

        var costs = ReadCosts(edgeDefaults, out var label);
        if (groups is [int[] and [var vertex]] && label is not null)
        {
            graph.Label(vertex, WithoutEscapes(label, _ids.NameOf(vertex)));
        }

        foreach (var (tails, heads) in groups.Zip(groups.Skip(1)))
        {
            input.CheckSize(0, graph.Records + ((long)tails.Count * heads.Count));
            foreach (var tail in tails)
            {
                foreach (var head in heads)
                {
                    graph.Add(tail, head, _direction, PickCosts(costs), line);
                }
            }
        }

        return groups.SelectMany(group => group);
    }

    private CostText PickCosts(Dictionary<string, string> costs)
    {
        foreach (var (name, value) in costs)
        {
            attributes.Set(name, value);
        }

        return attributes.Take();
    }

    /// <returns>Nothing for a setting such as rankdir=LR.</returns>
    private int[] ReadVertex()
    {
        var id = tokens.TakeId();
        var isSetting = tokens.Is("=");
        while (tokens.Accept("=") || tokens.Accept(":"))
        {
            tokens.TakeId();
        }

        return isSetting ? [] : [_ids.CodeOf(id)];
    }

    /// <summary>Reads any lists of attributes, and lays the costs in them over a copy of the defaults.</summary>
    private Dictionary<string, string> ReadCosts(Dictionary<string, string> defaults, out string? label)
    {
        label = null;
        var costs = tokens.Is("[") ? new(defaults) : defaults;
        while (tokens.Accept("["))
        {
            while (!tokens.Accept("]"))
            {
                var name = tokens.TakeId();
                var value = tokens.Accept("=") ? tokens.TakeId() : "";
                if (attributes.IsCost(name))
                {
                    costs[CostNames.Key(name)] = value;
                }

                if (name == "label" || (name == "name" && label is null))
                {
                    label = value;
                }

                tokens.Accept(",");
                tokens.Accept(";");
            }
        }

        return costs;
    }

    [GeneratedRegex(
        """^(strict\s+)?(di)?graph\b(?>\s*)(\w+|"[^"\n]*")?\s*\{""",
        RegexOptions.IgnoreCase | RegexOptions.Multiline
    )]
    private static partial Regex Opening();

    [GeneratedRegex(@"\\[Nnlr]")]
    private static partial Regex LabelEscape();
}
