using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>The node-link JSON of NetworkX and D3. Each top-level object is a graph, in any order of keys.</summary>
internal sealed partial class NodeLinkReader
{
    private readonly GraphInput _input;
    private readonly JsonTokens _json;
    private readonly EdgeAttributes _attributes;
    private readonly DeclaredVertices _vertices;
    private readonly GraphBuilder _graph;

    // The nodes wait here until a link has shown how it refers to them.
    private readonly List<ListedNode> _nodes = [];
    private readonly Dictionary<int, PlaceAttributes> _places = [];
    private bool? _endsAreNumbers;
    private bool _hasNumberedNode;
    private bool _hasNumberAsName;

    private NodeLinkReader(GraphInput input, JsonTokens json, EdgeAttributes attributes)
    {
        _input = input;
        _json = json;
        _attributes = attributes;
        _vertices = new DeclaredVertices(input);
        _graph = input.NamedGraph(_vertices.Ids);
    }

    public static bool Recognises(Sample sample) =>
        sample.Lines is [['{', ..], ..]
        && Opening().IsMatch(string.Join('\n', sample.Lines.Take(2)))
        && KnownKey().IsMatch(sample.Text);

    public static void Read(GraphInput input)
    {
        var json = new JsonTokens(input.Text);
        var attributes = new EdgeAttributes(input);
        while (json.Peek() != JsonTokens.End)
        {
            new NodeLinkReader(input, json, attributes).ReadGraph();
        }
    }

    private static string DescribeOtherJson(HashSet<string> keys)
    {
        const string Advice = "write it with NetworkX's node_link_data, or as GraphML";
        if (keys.Contains("elements"))
        {
            return $"the JSON is Cytoscape's; {Advice}";
        }

        if (keys.Contains("adjacency"))
        {
            return $"the JSON is NetworkX's adjacency data; {Advice}";
        }

        return $"the JSON has neither 'links' nor 'edges' at its top level; {Advice}";
    }

    private static string InQuotes(string text) =>
        $"'{text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("'", @"\'", StringComparison.Ordinal)}'";

    private void ReadGraph()
    {
        HashSet<string> keys = [];
        var direction = Direction.Unstated;
        foreach (var key in _json.Keys("'{'"))
        {
            var meaning = key == "edges" ? "links" : key;
            var isNew = keys.Add(meaning);
            if (!isNew && meaning is "links" or "nodes")
            {
                throw _input.Text.Error($"the graph has a second list of {meaning}, under '{key}'");
            }

            switch (meaning)
            {
                case "nodes":
                    ReadNodes();
                    break;
                case "links":
                    ReadLinks();
                    break;
                case "graph" when _json.Peek() == '{':
                    ReadGraphAttributes();
                    break;
                case "directed":
                    direction = _json.Value() is "true" or "1" ? Direction.Directed : Direction.Undirected;
                    break;
                default:
                    _json.Value();
                    break;
            }
        }

        if (!keys.Contains("links"))
        {
            throw _input.Text.ErrorAt(LineReader.NoLine, DescribeOtherJson(keys));
        }

        DeclareNodes();
        _vertices.Check();
        _graph.SetDirection(direction);
    }

    private void ReadGraphAttributes()
    {
        foreach (var key in _json.Keys("the graph's attributes"))
        {
            var value = _json.Value();
            if (key == "crs")
            {
                _graph.Places.SetReferenceSystem(value);
            }
        }
    }

    private void ReadNodes()
    {
        foreach (var place in _json.Items("a list of nodes"))
        {
            _input.CheckSize(place + 1, 0);
            var isObject = _json.Peek() == '{';
            var line = _input.Text.Number;
            _nodes.Add(isObject ? ReadNode(line) : new ListedNode(TakeNodeId(), Name: null, Label: null, line));
        }
    }

    private ListedNode ReadNode(int line)
    {
        string? id = null;
        string? name = null;
        string? label = null;
        var place = new PlaceAttributes();
        var seeksPlace = _graph.Places.Suit(_nodes.Count + 1);
        foreach (var key in _json.Keys("a node"))
        {
            switch (key)
            {
                case "id":
                    id = TakeNodeId();
                    break;
                case "name":
                    _hasNumberAsName |= char.IsAsciiDigit(_json.Peek());
                    name = _json.Value();
                    break;
                case "label":
                    label = _json.Value();
                    break;
                default:
                    var value = _json.Value();
                    if (seeksPlace)
                    {
                        place.Set(key.ToLowerInvariant(), value);
                    }

                    break;
            }
        }

        var hasPlace = !double.IsNaN(place.X) || !double.IsNaN(place.Longitude);
        if (hasPlace)
        {
            _places[_nodes.Count] = place;
        }

        return new ListedNode(id, name, label, line);
    }

    private string? TakeNodeId()
    {
        var id = TakeId();
        _hasNumberedNode |= Words.TryReal(id, out _);
        return id;
    }

    /// <summary>D3 and NetworkX 1 refer to a node by its place in the list, and others by its id or name.</summary>
    private void DeclareNodes()
    {
        var namesAreIds =
            _hasNumberAsName && _nodes.TrueForAll(node => node.Id is null && Words.TryReal(node.Name, out _));
        var lacksIds = _nodes.TrueForAll(node => node.Id is null && node.Name is null);
        var isByPlace = lacksIds || (_endsAreNumbers == true && !_hasNumberedNode && !namesAreIds);
        if (isByPlace && _nodes.Count > 0)
        {
            _input.Notices.Add("took the links' ends for places in the list of nodes, from 0; --labels gives names");
        }

        var lastLine = _input.Text.Number;
        foreach (var (place, node) in _nodes.Index())
        {
            _input.Text.Number = node.Line;
            var id = isByPlace ? place.ToString(CultureInfo.InvariantCulture) : node.Id ?? node.Name;
            var code = _vertices.Declare(id ?? throw _input.Text.Error("the node has no id"));
            _graph.Label(code, node.Name ?? node.Label ?? (isByPlace ? node.Id : null));
            if (_places.Remove(place, out var coordinates) && _graph.Places.Suit(_nodes.Count))
            {
                _graph.Places.Set(code, coordinates);
            }
        }

        _input.Text.Number = lastLine;
        _nodes.Clear();
    }

    private void ReadLinks()
    {
        foreach (var _ in _json.Items("a list of links"))
        {
            ReadLink();
        }
    }

    private void ReadLink()
    {
        _json.Peek();
        var line = _input.Text.Number;
        string? source = null;
        string? target = null;
        foreach (var key in _json.Keys("a link with a source and a target"))
        {
            if (key == "source")
            {
                _endsAreNumbers ??= char.IsAsciiDigit(_json.Peek());
                source = TakeId();
            }
            else if (key == "target")
            {
                target = TakeId();
            }
            else
            {
                ReadAttribute(key);
            }
        }

        if (source is null || target is null)
        {
            throw _input.Text.ErrorAt(line, $"the link has no {(source is null ? "source" : "target")} id");
        }

        DeclareNodes();
        var from = _vertices.Use(source);
        var to = _vertices.Use(target);
        _graph.Add(from, to, Direction.Unstated, _attributes.Take(), line);
    }

    private void ReadAttribute(string key)
    {
        var value = _json.Value();
        if (value is not null)
        {
            _attributes.Set(key, value);
        }
    }

    /// <summary>A list is a tuple, and is spelled as Python does: (0, 'a').</summary>
    private string? TakeId()
    {
        if (_json.Peek() != '[')
        {
            return _json.Value();
        }

        var tuple = new StringBuilder("(");
        var count = 0;
        foreach (var place in _json.Items("a tuple"))
        {
            var isText = _json.Peek() == '"';
            var item = TakeId() ?? "None";
            tuple.Append(place > 0 ? ", " : "").Append(isText ? InQuotes(item) : item);
            count++;
        }

        return tuple.Append(count == 1 ? ",)" : ")").ToString();
    }

    [GeneratedRegex("""^\s*\{\s*"[^"]*"\s*:""")]
    private static partial Regex Opening();

    [GeneratedRegex("\"(nodes|links|edges|directed|multigraph)\"\\s*:")]
    private static partial Regex KnownKey();

    private sealed record ListedNode(string? Id, string? Name, string? Label, int Line);
}
