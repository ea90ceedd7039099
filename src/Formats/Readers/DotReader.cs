using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>Graphviz's DOT language, with subgraphs flattened.</summary>
internal sealed partial class DotReader(GraphInput input, DotTokens tokens, EdgeAttributes attributes)
{
    private readonly VertexIds _ids = new(input.Text);
    private Direction _direction;

    public static bool Recognises(Sample sample) => Opening().IsMatch(string.Join('\n', sample.Lines.Take(50)));

    public static void Read(GraphInput input)
    {
        var (tokens, attributes) = (new DotTokens(input.Text), new EdgeAttributes(input));
        for (tokens.Advance(); !tokens.AtEnd; tokens.Accept(";"))
        {
            new DotReader(input, tokens, attributes).ReadGraph();
        }
    }

    private void ReadGraph()
    {
        tokens.Accept("strict");
        _direction = tokens.Accept("digraph") ? Direction.Directed : Direction.Undirected;
        if (_direction == Direction.Undirected)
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
            tokens.TakeId();
        }

        tokens.Expect("{");
        HashSet<int> members = [];
        while (!tokens.Accept("}"))
        {
            if (tokens.Accept("edge"))
            {
                edgeDefaults = ReadCosts(edgeDefaults);
            }
            else if (tokens.Accept("node") || tokens.Accept("graph"))
            {
                ReadCosts(edgeDefaults);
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
            groups.Add(
                tokens.Accept("subgraph") || tokens.Is("{") ? ReadBlock(graph, edgeDefaults, depth + 1) : ReadVertex()
            );
        } while (tokens.Accept("--") || tokens.Accept("->"));

        var costs = ReadCosts(edgeDefaults);
        foreach (var (tails, heads) in groups.Zip(groups.Skip(1)))
        {
            input.CheckSize(0, graph.Records + ((long)tails.Count * heads.Count));
            foreach (var (tail, head) in tails.SelectMany(_ => heads, (tail, head) => (tail, head)))
            {
                foreach (var (name, value) in costs)
                {
                    attributes.Set(name, value);
                }

                graph.Add(tail, head, _direction, attributes.Take(), line);
            }
        }

        return groups.SelectMany(group => group);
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

    private Dictionary<string, string> ReadCosts(Dictionary<string, string> defaults)
    {
        var costs = tokens.Is("[") ? new(defaults) : defaults;
        while (tokens.Accept("["))
        {
            while (!tokens.Accept("]"))
            {
                var name = tokens.TakeId();
                var value = tokens.Accept("=") ? tokens.TakeId() : "";
                while (tokens.Accept("+"))
                {
                    tokens.TakeId();
                }

                if (attributes.IsCost(name))
                {
                    costs[CostNames.Key(name)] = value;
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
}
