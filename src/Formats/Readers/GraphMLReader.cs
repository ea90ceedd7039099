using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>GraphML. Each top-level graph is one graph, with the graphs nested in its nodes and edges flattened into it.</summary>
internal sealed class GraphMLReader(GraphInput input, XmlElements xml)
{
    private readonly EdgeAttributes _attributes = new(input);
    private readonly Dictionary<string, string> _keyNames = [];
    private readonly Dictionary<string, string> _defaults = [];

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
        var (id, isForEdges) = (xml.RequiredAttribute("id"), xml.Attribute("for") is null or "edge" or "all");
        if (!isForEdges)
        {
            return;
        }

        var name = _keyNames[id] = xml.Attribute("attr.name") ?? id;
        if (xml.Children().Contains("default") && _attributes.IsCost(name))
        {
            _defaults[CostNames.Key(name)] = xml.Text();
        }
    }

    private void ReadGraph(GraphBuilder graph, DeclaredVertices vertices)
    {
        var directedByDefault = xml.Attribute("edgedefault") == "directed";
        foreach (var element in xml.Children())
        {
            if (element == "node")
            {
                vertices.Declare(xml.RequiredAttribute("id"));
                foreach (var _ in xml.Children().Where(child => child == "graph"))
                {
                    ReadGraph(graph, vertices);
                }
            }
            else if (element == "edge")
            {
                ReadEdge(
                    graph,
                    vertices,
                    xml.Attribute("directed") is { } directed ? directed is "true" or "1" : directedByDefault
                );
            }
            else if (element is "hyperedge" or "locator")
            {
                throw input.Text.Error(
                    element == "locator"
                        ? "the graph is kept in another file, which is not followed"
                        : "a hyperedge has no place in a spanning tree; replace it by ordinary edges"
                );
            }
        }
    }

    private void ReadEdge(GraphBuilder graph, DeclaredVertices vertices, bool isDirected)
    {
        var (source, target, line) = (
            vertices.Use(xml.RequiredAttribute("source")),
            vertices.Use(xml.RequiredAttribute("target")),
            input.Text.Number
        );
        Dictionary<string, string>? data = null;
        foreach (var child in xml.Children())
        {
            if (child == "graph")
            {
                ReadGraph(graph, vertices);
            }
            else if (
                child == "data"
                && xml.RequiredAttribute("key") is var key
                && _keyNames.GetValueOrDefault(key, key) is var name
                && _attributes.IsCost(name)
            )
            {
                (data ??= [])[name] = xml.Text();
            }
        }

        foreach (var (name, value) in data is null ? _defaults : _defaults.Concat(data))
        {
            _attributes.Set(name, value);
        }

        graph.Add(source, target, isDirected ? Direction.Directed : Direction.Undirected, _attributes.Take(), line);
    }
}
