using System.Net;
using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>GML: keys with values, where a value is a number, a quoted text or a list in brackets.</summary>
internal sealed partial class GmlReader(GraphInput input)
{
    private const string InList = "before a list's closing ']'";
    private readonly Tokens _tokens = new(input.Text, "#", "[]\"");
    private readonly EdgeAttributes _attributes = new(input);

    public static bool Recognises(Sample sample) =>
        sample.Text.Contains('[', StringComparison.Ordinal) && Opening().IsMatch(string.Join('\n', sample.Opening));

    public static void Read(GraphInput input) => new GmlReader(input).ReadFile();

    private void ReadFile()
    {
        // Whatever stands outside a graph, be it a Creator key or a title, is passed over.
        var afterGraphKey = false;
        for (var token = _tokens.Next(); !token.IsEmpty; token = _tokens.Next())
        {
            var isGraphKey = Words.Same(token, "graph");
            if (token is "]")
            {
                throw input.Text.Error("this ']' closes no list");
            }

            if (token is "[" && afterGraphKey)
            {
                ReadGraph();
            }
            else if (token is "[")
            {
                SkipList();
            }

            afterGraphKey = isGraphKey;
        }
    }

    private void ReadGraph()
    {
        var vertices = new DeclaredVertices(input);
        var graph = input.NamedGraph(vertices.Ids);
        var direction = Direction.Undirected;
        while (TryTakeKey(out var key))
        {
            var value = TakeValue(key);
            if (value is not "[")
            {
                if (key == "directed" && value.TrimStart('"') is "1" or "1.0" or "true")
                {
                    direction = Direction.Directed;
                }
                else if (key == "crs")
                {
                    graph.Places.SetReferenceSystem(value);
                }
            }
            else if (key == "node")
            {
                ReadNode(graph, vertices);
            }
            else if (key == "edge")
            {
                ReadEdge(graph, vertices);
            }
            else
            {
                SkipList();
            }
        }

        vertices.Check();
        graph.SetDirection(direction);
    }

    private void ReadNode(GraphBuilder graph, DeclaredVertices vertices)
    {
        var line = input.Text.Number;
        int? code = null;
        string? label = null;
        var place = new PlaceAttributes();
        while (TryTakeKey(out var key))
        {
            if (key == "graphics" && graph.Places.AreWanted)
            {
                ReadGraphics(key, ref place);
                continue;
            }

            var value = TakeScalar(key);
            if (key == "id")
            {
                code ??= vertices.Declare(value);
            }
            else if (!value.IsEmpty && (key == "label" || (key == "name" && label is null)))
            {
                label = value.ToString();
            }
            else if (graph.Places.AreWanted)
            {
                place.Set(key, value);
            }
        }

        var vertex = code ?? throw input.Text.ErrorAt(line, "the node has no id");
        graph.Label(vertex, label);
        graph.Places.Set(vertex, place);
    }

    /// <summary>Finds x and y in a node's drawing, which need not be well formed. As in yEd, y grows downwards.</summary>
    private void ReadGraphics(string key, ref PlaceAttributes place)
    {
        if (TakeValue(key) is not "[")
        {
            return;
        }

        var afterX = false;
        var afterY = false;
        for (var token = _tokens.Required(InList); token is not "]"; token = _tokens.Required(InList))
        {
            if (afterX)
            {
                place.X = VertexPlaces.Number(token);
            }
            else if (afterY)
            {
                place.Y = -VertexPlaces.Number(token);
            }

            afterX = Words.Same(token, "x");
            afterY = Words.Same(token, "y");
            if (token is "[")
            {
                SkipList();
            }
        }
    }

    private void ReadEdge(GraphBuilder graph, DeclaredVertices vertices)
    {
        var line = input.Text.Number;
        int? source = null;
        int? target = null;
        while (TryTakeKey(out var key))
        {
            var value = TakeScalar(key);
            if (key == "source")
            {
                source ??= vertices.Use(value);
            }
            else if (key == "target")
            {
                target ??= vertices.Use(value);
            }
            else
            {
                _attributes.Set(key, value);
            }
        }

        var from = source ?? throw input.Text.ErrorAt(line, "the edge has no source");
        var to = target ?? throw input.Text.ErrorAt(line, "the edge has no target");
        graph.Add(from, to, Direction.Undirected, _attributes.Take(), line);
    }

    /// <returns>False at the end of the list.</returns>
    private bool TryTakeKey(out string key)
    {
        var token = _tokens.Required(InList);
        if (token is "]")
        {
            key = "";
            return false;
        }

        if (!char.IsLetter(token[0]) && token[0] != '_')
        {
            throw input.Text.Error($"expected a key, found {Phrase.Quote(token)}");
        }

        key = token.ToString().ToLowerInvariant();
        return true;
    }

    private ReadOnlySpan<char> TakeValue(string key)
    {
        var value = _tokens.Required(InList);
        if (value is "]")
        {
            throw input.Text.Error($"the key {Phrase.Quote(key)} has no value");
        }

        return value;
    }

    /// <returns>Nothing for a list, which is skipped.</returns>
    private ReadOnlySpan<char> TakeScalar(string key)
    {
        var value = TakeValue(key);
        if (value is "[")
        {
            SkipList();
            return default;
        }

        if (!value.StartsWith('"'))
        {
            return value;
        }

        var quoted = value[1..];
        return quoted.Contains('&') ? WebUtility.HtmlDecode(quoted.ToString()) : quoted;
    }

    private void SkipList() => _tokens.SkipGroup("[", "]", InList);

    [GeneratedRegex("""(^|["\d] +)graph\s*\[""", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex Opening();
}
