using System.Numerics;
using System.Security;
using System.Text.Json;

namespace CstGrid.Formats.Tests.RoundTrips;

/// <summary>What a dialect calls the vertices.</summary>
internal enum Naming
{
    FromZero,
    FromOne,
    Ids,
    Labels,
}

internal sealed record Dialect(Naming Naming, Func<RandomGraph, string> Write, bool HasWeights = true);

/// <summary>Writers for the marked formats, which share no code with the product.</summary>
internal static class Dialects
{
    public static Dictionary<string, Dialect> All { get; } =
        new()
        {
            ["dimacs"] = new(Naming.FromOne, graph => $"c x\np edge {Counts(graph)}\n{Rows(graph.Edges, "e ")}"),
            ["dimacs arcs"] = new(Naming.FromOne, graph =>
                $"p sp {graph.Size} {2 * graph.Edges.Count}\n{Rows(graph.BothWays, "a ")}"
            ),
            ["pace"] = new(Naming.FromOne, graph => $"p tw {Counts(graph)}\n{Rows(graph.Edges)}"),
            ["steinlib"] = new(Naming.FromOne, SteinLib),
            ["matrix-market"] = new(Naming.FromOne, Coordinates),
            ["matrix-market array"] = new(Naming.FromOne, graph =>
                $"%%MatrixMarket matrix array real general\n{graph.Size} {graph.Size}\n{Matrix(graph, "\n")}"
            ),
            ["pajek"] = new(Naming.Labels, graph => $"{PajekVertices(graph)}*Edges\n{Rows(graph.Edges)}"),
            ["pajek matrix"] = new(Naming.Labels, graph => $"{PajekVertices(graph)}*Matrix\n{Matrix(graph, " ")}"),
            ["pajek lists"] = new(
                Naming.FromOne,
                graph => $"*Vertices {graph.Size}\n*Arcslist\n{Lists(graph, "")}",
                HasWeights: false
            ),
            ["tsplib"] = new(Naming.FromOne, Tsplib),
            ["sndlib"] = new(Naming.FromOne, Sndlib),
            ["sndlib-xml"] = new(Naming.Ids, SndlibXml),
            ["matpower"] = new(Naming.Labels, Matpower),
            ["gml"] = new(Naming.Labels, Gml),
            ["dot"] = new(Naming.Ids, Dot),
            ["graphml"] = new(Naming.Ids, GraphML),
            ["gexf"] = new(Naming.Labels, Gexf),
            ["node-link"] = new(Naming.Ids, graph => NodeLink(graph, vertex => graph.Names[vertex])),
            ["node-link by place"] = new(Naming.Labels, ByPlace),
            ["tntp"] = new(Naming.FromOne, Tntp),
            ["graph6"] = new(Naming.FromZero, Graph6, HasWeights: false),
            ["sparse6"] = new(Naming.FromZero, Sparse6, HasWeights: false),
            ["digraph6"] = new(Naming.FromZero, Digraph6, HasWeights: false),
        };

    private static string Lines<T>(IEnumerable<T> items, Func<T, string> spell) =>
        string.Concat(items.Select(item => $"{spell(item)}\n"));

    private static string Counts(RandomGraph graph) => $"{graph.Size} {graph.Edges.Count}";

    private static string Ends(WeightedEdge edge) => $"{edge.From + 1} {edge.To + 1}";

    private static string Rows(IEnumerable<WeightedEdge> edges, string prefix = "") =>
        Lines(edges, edge => $"{prefix}{Ends(edge)} {edge.Weight}");

    private static string Matrix(RandomGraph graph, string separator) =>
        Lines(graph.Matrix().Cast<decimal>().Chunk(graph.Size), row => string.Join(separator, row));

    private static string Lists(RandomGraph graph, string end) =>
        Lines(graph.BothWays.GroupBy(edge => edge.From + 1, edge => edge.To + 1), list =>
            $"{list.Key} {string.Join(' ', list)}{end}"
        );

    private static string Xml(RandomGraph graph, int vertex) => SecurityElement.Escape(graph.Names[vertex]);

    private static string SteinLib(RandomGraph graph) =>
        $"SECTION Graph\nNodes {graph.Size}\nEdges {graph.Edges.Count}\n{Rows(graph.Edges, "E ")}END\nEOF\n";

    private static string Coordinates(RandomGraph graph) =>
        $"%%MatrixMarket matrix coordinate real symmetric\n{graph.Size} {Counts(graph)}\n{Rows(graph.Edges)}";

    private static string PajekVertices(RandomGraph graph) =>
        $"*Vertices {graph.Size}\n" + Lines(graph.Vertices, vertex => $"{vertex + 1} \"{Xml(graph, vertex)}\" 0.5 0.5");

    private static string Tsplib(RandomGraph graph) =>
        $"NAME: x\nTYPE: TSP\nDIMENSION: {graph.Size}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
        + $"EDGE_DATA_FORMAT: ADJ_LIST\nEDGE_WEIGHT_SECTION\n{Matrix(graph, " ")}"
        + $"EDGE_DATA_SECTION\n{Lists(graph, " -1")}-1\nEOF\n";

    private static string Sndlib(RandomGraph graph) =>
        $"?SNDlib native format\nNODES (\n{Lines(graph.Vertices, vertex => $"{vertex + 1} ( 0 0 )")})\n"
        + $"LINKS (\n{Lines(graph.Edges, edge => $"L ( {Ends(edge)} ) 0 0 0 0 ( 40 {edge.Weight} )")})\n";

    private static string SndlibXml(RandomGraph graph)
    {
        var nodes = Lines(graph.Vertices, vertex => $"<node id='{Xml(graph, vertex)}'/>");
        var links = Lines(graph.Edges, edge =>
            $"<link><source>{Xml(graph, edge.From)}</source><target>{Xml(graph, edge.To)}</target>"
            + $"<setupCost>{edge.Weight}</setupCost></link>"
        );
        return $"<network><networkStructure><nodes>{nodes}</nodes><links>{links}</links></networkStructure></network>";
    }

    private static string Matpower(RandomGraph graph) =>
        $"function mpc = x\nmpc.bus = [\n{Lines(graph.Vertices, vertex => $"{vertex + 1} 1;")}];\n"
        + $"mpc.branch = [\n{Lines(graph.Edges, edge => $"{Ends(edge)} 0 {edge.Weight};")}];\n"
        + $"mpc.bus_name = {{\n{Lines(graph.Names, name => $"'{name.Replace("'", "''")}';")}}};\n";

    private static string Gml(RandomGraph graph) =>
        "graph [\n"
        + Lines(graph.Edges, edge => $"edge [ source {edge.From} target {edge.To} weight {edge.Weight} ]")
        + Lines(graph.Vertices, vertex => $"node [ id {vertex} label \"{Xml(graph, vertex)}\" ]")
        + "]\n";

    private static string Dot(RandomGraph graph)
    {
        var ids = Array.ConvertAll(graph.Names, name => $"\"{name.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"");
        var edges = Lines(graph.BothWays, edge => $"{ids[edge.From]} -> {ids[edge.To]} [weight={edge.Weight}]");
        return $"digraph {{\n{Lines(ids, id => id)}{edges}}}\n";
    }

    private static string GraphML(RandomGraph graph)
    {
        var nodes = Lines(graph.Vertices, vertex => $"<node id='{Xml(graph, vertex)}'/>");
        var edges = Lines(graph.Edges, edge =>
            $"<edge source='{Xml(graph, edge.From)}' target='{Xml(graph, edge.To)}'>"
            + $"<data key='d'>{edge.Weight}</data></edge>"
        );
        return $"<graphml><key id='d' for='edge' attr.name='weight'/><graph>{nodes}{edges}</graph></graphml>";
    }

    private static string Gexf(RandomGraph graph)
    {
        var nodes = Lines(graph.Vertices, vertex => $"<node id='{vertex}' label='{Xml(graph, vertex)}'/>");
        var edges = Lines(graph.Edges, edge =>
            $"<edge source='{edge.From}' target='{edge.To}' {(edge.Weight == 1 ? "" : $"weight='{edge.Weight}'")}/>"
        );
        return $"<gexf><graph><nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>";
    }

    private static string NodeLink(RandomGraph graph, Func<int, object> end) =>
        JsonSerializer.Serialize(
            new
            {
                directed = true,
                nodes = graph.Names.Select(name => new { id = name }),
                edges = graph.BothWays.Select(edge => new
                {
                    source = end(edge.From),
                    target = end(edge.To),
                    weight = edge.Weight,
                }),
            }
        );

    private static string ByPlace(RandomGraph graph) =>
        NodeLink(graph, vertex => vertex).Replace("\"id\":", "\n\"name\":").Replace("\"edges\":", "\"links\":");

    private static string Tntp(RandomGraph graph) =>
        $"<NUMBER OF NODES> {graph.Size}\n<NUMBER OF LINKS> {2 * graph.Edges.Count}\n<END OF METADATA>\n\n"
        + Lines(graph.BothWays, edge => $"\t{Ends(edge)}\t900\t{edge.Weight}\t1\t;");

    private static string Graph6(RandomGraph graph)
    {
        var matrix = graph.Matrix();
        var bits = graph.Vertices.SelectMany(high => Enumerable.Range(0, high).Select(low => matrix[low, high] != 0));
        return SixBits("", graph, bits, padding: false);
    }

    private static string Digraph6(RandomGraph graph) =>
        SixBits("&", graph, graph.Matrix().Cast<decimal>().Select(weight => weight != 0), padding: false);

    private static string Sparse6(RandomGraph graph)
    {
        var width = graph.Size > 1 ? BitOperations.Log2((uint)graph.Size - 1) + 1 : 0;
        List<bool> bits = [];
        var vertex = 0;
        foreach (var edge in graph.Edges)
        {
            if (edge.To > vertex)
            {
                bits.AddRange([true, .. Bits(edge.To, width)]);
                vertex = edge.To;
            }

            bits.AddRange([false, .. Bits(edge.From, width)]);
        }

        // Otherwise the padding would read as a loop at the last vertex.
        if (graph.Size == 1 << width && vertex == graph.Size - 2 && bits.Count % 6 != 0)
        {
            bits.Add(false);
        }

        return SixBits(":", graph, bits, padding: true);
    }

    private static IEnumerable<bool> Bits(int number, int width) =>
        Enumerable.Range(1, width).Select(place => ((number >> (width - place)) & 1) == 1);

    private static string SixBits(string mark, RandomGraph graph, IEnumerable<bool> bits, bool padding)
    {
        var size = graph.Size < 63 ? Bits(graph.Size, 6) : Bits(63, 6).Concat(Bits(graph.Size, 18));
        var groups = size.Concat(bits)
            .Chunk(6)
            .Select(group => group.Concat(Enumerable.Repeat(padding, 6 - group.Length)));
        var letters = groups.Select(group => (char)('?' + group.Aggregate(0, (sum, bit) => (2 * sum) + (bit ? 1 : 0))));
        return $"{mark}{string.Concat(letters)}\n";
    }
}
