using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>Gephi's GEXF. Nested nodes are flattened, and a dynamic graph is all that it ever holds.</summary>
internal sealed class GexfReader(GraphInput input, XmlElements xml)
{
    private const string Weight = "weight";

    private readonly EdgeAttributes _attributes = new(input);
    private readonly DeclaredVertices _vertices = new(input);

    // The edges' attributes that may hold costs: their titles by id, and their defaults by title.
    private readonly Dictionary<string, string> _titles = [];
    private readonly Dictionary<string, string> _defaults = [];
    private string? _defaultType;
    private bool _hasWeights;
    private int _defaultWeights;

    public static bool Recognises(Sample sample) => XmlElements.RootOf(sample) == "gexf";

    public static void Read(GraphInput input)
    {
        using var xml = new XmlElements(input.Text);
        foreach (var element in xml.ChildrenOfRoot("gexf"))
        {
            if (element == "graph")
            {
                new GexfReader(input, xml).ReadGraph();
            }
        }
    }

    private void ReadGraph()
    {
        var graph = input.NamedGraph(_vertices.Ids);
        _defaultType = xml.Attribute("defaultedgetype");
        if (xml.Attribute("mode") == "dynamic")
        {
            input.Notices.Add("ignored the times of a dynamic graph, and read every vertex and edge that it ever has");
        }

        ReadContent(graph);
        _vertices.Check();
        if (_defaultWeights > 0)
        {
            input.Notices.Add($"gave GEXF's default weight of 1 to {Phrase.Count(_defaultWeights, "edge")}");
        }
    }

    /// <summary>Reads what is inside a graph, a node, or a list of nodes or edges.</summary>
    /// <param name="node">The code of the node, inside one.</param>
    private void ReadContent(GraphBuilder graph, int? node = null)
    {
        foreach (var element in xml.Children())
        {
            switch (element)
            {
                case "attributes" when xml.Attribute("class") == "edge":
                    ReadDeclarations();
                    break;
                case "nodes" or "edges":
                    ReadContent(graph);
                    break;
                case "node":
                    var code = _vertices.Declare(xml.RequiredAttribute("id"));
                    graph.Label(code, xml.Attribute("label"));
                    ReadContent(graph, code);
                    break;
                case "position" when node is not null && graph.Places.AreWanted:
                    var x = VertexPlaces.Number(xml.Attribute("x"));
                    var y = VertexPlaces.Number(xml.Attribute("y"));
                    graph.Places.Set(node.Value, x, y);
                    break;
                case "edge":
                    ReadEdge(graph);
                    break;
            }
        }
    }

    private void ReadDeclarations()
    {
        foreach (var _ in xml.Children().Where(element => element == "attribute"))
        {
            var id = xml.RequiredAttribute("id");
            var title = xml.Attribute("title") ?? id;
            if (!_attributes.IsCost(title))
            {
                continue;
            }

            _titles[id] = title;
            if (xml.TryEnter("default"))
            {
                _defaults[title] = xml.Text();
            }
        }
    }

    private void ReadEdge(GraphBuilder graph)
    {
        var line = input.Text.Number;
        var isDirected = (xml.Attribute("type") ?? _defaultType) == "directed";
        var source = _vertices.Use(xml.RequiredAttribute("source"));
        var target = _vertices.Use(xml.RequiredAttribute("target"));
        foreach (var (title, value) in _defaults)
        {
            _attributes.Set(title, value);
        }

        var weight = xml.Attribute(Weight);
        if (weight is not null)
        {
            _attributes.Set(Weight, weight);
            _hasWeights = true;
        }

        ReadValues();

        // Gephi leaves out a weight of 1. That is not assumed while another attribute could hold the costs.
        var mayBeOne = input.Options.Uncertainty is not null && input.NeedsCosts && (_hasWeights || _titles.Count == 0);
        if (mayBeOne && source != target && _attributes.TrySetMissingWeight(Weight, "1"))
        {
            _defaultWeights++;
        }

        graph.Add(source, target, isDirected ? Direction.Directed : Direction.Undirected, _attributes.Take(), line);
    }

    private void ReadValues()
    {
        Dictionary<string, string>? seen = null;
        var values = xml.Children().Where(element => element == "attvalues").SelectMany(_ => xml.Children());
        foreach (var _ in values)
        {
            // GEXF 1.0 says 'id' for 'for'.
            var id = xml.Attribute("for") ?? xml.Attribute("id") ?? "";
            var title = id == Weight ? _titles.GetValueOrDefault(id, id) : _titles.GetValueOrDefault(id);
            var value = xml.Attribute("value");
            if (title is null || value is null)
            {
                continue;
            }

            seen ??= [];
            if (!seen.TryAdd(title, value) && seen[title] != value && input.NeedsCosts && _attributes.IsCost(title))
            {
                throw input.Text.Error($"the edge's {Phrase.Quote(title)} changes with time; export one moment");
            }

            _attributes.Set(title, value);
        }
    }
}
