using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>
/// GraphML. Each top-level graph is one graph, with the graphs nested in its nodes and edges flattened into it.
/// </summary>
internal sealed class GraphMLReader(GraphInput input, XmlElements xml)
{
    // Best first. igraph calls the labels of a Pajek file "id".
    private static readonly string[] LabelNames = ["name", "label", "id"];

    private readonly EdgeAttributes _attributes = new(input);
    private readonly Dictionary<string, string> _keyNames = [];
    private readonly Dictionary<string, string> _defaults = [];
    private readonly Dictionary<string, string> _nodeKeyNames = [];
    private readonly Dictionary<string, string> _coordinateNames = [];
    private string? _referenceSystemKey;

    public static bool Recognises(Sample sample) => XmlElements.RootOf(sample) == "graphml";

    public static void Read(GraphInput input)
    {
        using var xml = new XmlElements(input.Text);
        var reader = new GraphMLReader(input, xml);
        foreach (var element in xml.ChildrenOfRoot("graphml"))
        {
            if (element == "key")
            {
                reader.ReadKey();
            }
            else if (element == "graph")
            {
                var vertices = new DeclaredVertices(input);
                reader.ReadGraph(input.NamedGraph(vertices.Ids), vertices);
                vertices.Check();
            }
        }
    }

    private void ReadKey()
    {
        var id = xml.RequiredAttribute("id");
        var name = xml.Attribute("attr.name") ?? id;
        if (xml.Attribute("for") is null or "node" or "all")
        {
            _nodeKeyNames[id] = name;
            if (PlaceAttributes.IsOne(name.ToLowerInvariant()))
            {
                _coordinateNames[id] = name.ToLowerInvariant();
            }
        }
        else if (name == "crs" && xml.Attribute("for") == "graph")
        {
            _referenceSystemKey = id;
        }

        var isForEdges = xml.Attribute("for") is null or "edge" or "all";
        if (!isForEdges)
        {
            return;
        }

        _keyNames[id] = name;
        if (xml.TryEnter("default") && _attributes.IsCost(name))
        {
            _defaults[CostNames.Key(name)] = xml.Text();
        }
    }

    private void ReadGraph(GraphBuilder graph, DeclaredVertices vertices)
    {
        var directedByDefault = xml.Attribute("edgedefault") == "directed";
        foreach (var element in xml.Children())
        {
            switch (element)
            {
                case "node":
                    ReadNode(graph, vertices);
                    break;
                case "edge":
                    ReadEdge(graph, vertices, directedByDefault);
                    break;
                case "data" when _referenceSystemKey is not null && xml.Attribute("key") == _referenceSystemKey:
                    graph.Places.SetReferenceSystem(xml.FirstText());
                    break;
                case "locator":
                    throw input.Text.Error("the graph is kept in another file, which is not followed");
                case "hyperedge":
                    throw input.Text.Error("a hyperedge has no place in a spanning tree; replace it by ordinary edges");
            }
        }
    }

    private void ReadNode(GraphBuilder graph, DeclaredVertices vertices)
    {
        var code = vertices.Declare(xml.RequiredAttribute("id"));
        var bestRank = int.MaxValue;
        var place = new PlaceAttributes();
        var seeksPlace = _coordinateNames.Count > 0 && graph.Places.AreWanted;
        foreach (var child in xml.Children())
        {
            if (child == "graph")
            {
                ReadGraph(graph, vertices);
            }
            else if (child == "data" && seeksPlace && _coordinateNames.TryGetValue(KeyOfData(), out var axis))
            {
                place.Set(axis, xml.FirstText());
            }
            else if (child == "data" && input.Options.Labels)
            {
                var (label, rank) = ReadLabel();
                if (label != "" && rank < bestRank)
                {
                    graph.Label(code, label);
                    bestRank = rank;
                }
            }
        }

        graph.Places.Set(code, place);
    }

    private string KeyOfData() => xml.Attribute("key") ?? "";

    /// <returns>The label in a node's data, which is empty if there is none, and its place among the kinds.</returns>
    private (string Label, int Rank) ReadLabel()
    {
        var key = KeyOfData();
        var rank = Array.IndexOf(LabelNames, CostNames.Key(_nodeKeyNames.GetValueOrDefault(key, key)));
        if (rank >= 0)
        {
            return (xml.Text(), rank);
        }

        // yEd keeps the label in the node's drawing.
        var isDrawn = xml.TryFind("NodeLabel");
        return (isDrawn ? xml.Text() : "", LabelNames.Length);
    }

    private void ReadEdge(GraphBuilder graph, DeclaredVertices vertices, bool directedByDefault)
    {
        var directed = xml.Attribute("directed");
        var isDirected = directed is null ? directedByDefault : directed is "true" or "1";
        var source = vertices.Use(xml.RequiredAttribute("source"));
        var target = vertices.Use(xml.RequiredAttribute("target"));
        var line = input.Text.Number;

        // The costs wait until the edge ends, since the edges of a nested graph use the same attributes.
        Dictionary<string, string>? costs = null;
        foreach (var child in xml.Children())
        {
            if (child == "graph")
            {
                ReadGraph(graph, vertices);
            }
            else if (child == "data")
            {
                var key = xml.RequiredAttribute("key");
                var name = _keyNames.GetValueOrDefault(key, key);
                if (_attributes.IsCost(name))
                {
                    costs ??= [];
                    costs[name] = xml.Text();
                }
            }
        }

        SetAttributes(_defaults);
        if (costs is not null)
        {
            SetAttributes(costs);
        }

        graph.Add(source, target, isDirected ? Direction.Directed : Direction.Undirected, _attributes.Take(), line);
    }

    private void SetAttributes(Dictionary<string, string> values)
    {
        foreach (var (name, value) in values)
        {
            _attributes.Set(name, value);
        }
    }
}
