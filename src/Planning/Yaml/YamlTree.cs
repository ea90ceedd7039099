using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace CstGrid.Planning.Yaml;

/// <summary>Builds nodes from the parser's events, within limits. An alias shares its anchor's node and is never copied.</summary>
internal sealed class YamlTree
{
    private const string MergeKey = "<<";

    private readonly Dictionary<AnchorName, Node> _anchors = [];
    private readonly Parser _parser;
    private readonly Findings _findings;
    private long _values;

    private YamlTree(string text, Findings findings) =>
        (_parser, _findings) = (new Parser(new StringReader(text)), findings);

    /// <returns>Null, with a mistake recorded, when the text is not one YAML document.</returns>
    public static Node? Parse(string text, Findings findings)
    {
        var tree = new YamlTree(text, findings);
        try
        {
            return tree.ReadOnlyDocument();
        }
        catch (Mistake mistake)
        {
            findings.Add(mistake.Line, mistake.Message);
        }
        catch (YamlException failure)
        {
            YamlSyntax.Report(text, (int)failure.Start.Line, (int)failure.End.Line, failure.Message, findings);
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException or OverflowException)
        {
            // The scanner fails in these ways on some unclosed brackets and broken escapes.
            var line = (int)(tree._parser.Current?.End.Line ?? 1);
            YamlSyntax.Report(text, line, line + 1, "look for an unclosed bracket or quote here or below", findings);
        }

        return null;
    }

    private Node ReadOnlyDocument()
    {
        _parser.Consume<StreamStart>();
        Node? root = null;
        while (_parser.TryConsume<DocumentStart>(out var start))
        {
            var document = ReadNode(depth: 0);
            _parser.Consume<DocumentEnd>();
            if (document is not ScalarNode { Text: null })
            {
                root = root is null
                    ? document
                    : throw new Mistake(
                        (int)start.Start.Line,
                        "a second YAML document starts here; a sweep file holds one sweep"
                    );
            }
        }

        return root ?? throw new Mistake(1, "the file is empty; 'cstgrid init' writes one to start from");
    }

    private Node ReadNode(int depth)
    {
        var next = _parser.Consume<ParsingEvent>();
        var line = (int)next.Start.Line;
        if (depth > SweepLimits.MaxDepth)
        {
            throw new Mistake(line, $"nested more than {SweepLimits.MaxDepth} levels deep");
        }

        var node = next switch
        {
            AnchorAlias alias => _anchors.GetValueOrDefault(alias.Value)
                ?? throw new Mistake(
                    line,
                    $"no anchor &{alias.Value} ends before this alias; a pattern that starts with * needs quotes"
                ),
            Scalar scalar => new ScalarNode(
                line,
                scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" }
                    ? null
                    : scalar.Value
            ),
            SequenceStart => ReadList(line, depth),
            MappingStart => ReadMap(line, depth),
            _ => throw new Mistake(line, "not valid YAML: a value is missing"),
        };
        _values += next is AnchorAlias ? node.Size : 1;
        if (_values > SweepLimits.MaxYamlValues)
        {
            throw new Mistake(
                line,
                $"the file holds more than {SweepLimits.MaxYamlValues:N0} values, counting what its aliases stand for"
            );
        }

        if (next is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            _anchors[anchored.Anchor] = node;
        }

        return node;
    }

    private ListNode ReadList(int line, int depth)
    {
        List<Node> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        return new ListNode(line, items);
    }

    private MapNode ReadMap(int line, int depth)
    {
        OrderedDictionary<string, Field> fields = [];
        List<Field> merged = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var (key, value) = (ReadNode(depth + 1), ReadNode(depth + 1));
            if (key is not ScalarNode { Text: { } written })
            {
                _findings.Add(key.Line, $"a key must be a name, not {key.Description}");
            }
            else if (written == MergeKey && value.Items.All(item => item is MapNode))
            {
                merged.AddRange(value.Items.Cast<MapNode>().SelectMany(map => map.Fields));
            }
            else if (new Field(written, key.Line, value) is var field && !fields.TryAdd(field.Key, field))
            {
                _findings.Add(key.Line, $"'{written}' is already set on line {fields[field.Key].Line}");
            }
        }

        merged.ForEach(field => fields.TryAdd(field.Key, field));
        return new MapNode(line, [.. fields.Values]);
    }
}
