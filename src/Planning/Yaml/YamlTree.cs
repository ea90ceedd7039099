using CstGrid.Planning.Checks;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace CstGrid.Planning.Yaml;

/// <summary>
/// Builds values from the parser's events, within limits. An alias shares its anchor's value and is never copied.
/// </summary>
internal sealed class YamlTree
{
    private const string MergeKey = "<<";

    private readonly Dictionary<AnchorName, YamlValue> _anchors = [];
    private readonly Parser _parser;
    private readonly Findings _findings;
    private long _valueCount;

    private YamlTree(string text, Findings findings)
    {
        _parser = new Parser(new StringReader(text));
        _findings = findings;
    }

    /// <returns>Null, with a mistake recorded, when the text is not one YAML document.</returns>
    public static YamlValue? Parse(string text, Findings findings)
    {
        var tree = new YamlTree(text, findings);
        try
        {
            return tree.ReadSingleDocument();
        }
        catch (MistakeException mistake)
        {
            findings.AddMistake(mistake.Line, mistake.Message);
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

    private static YamlScalar ReadScalar(int line, Scalar scalar)
    {
        var isNull = scalar.Style == ScalarStyle.Plain && scalar.Value is "" or "~" or "null" or "Null" or "NULL";
        return new YamlScalar(line, isNull ? null : scalar.Value);
    }

    private YamlValue ReadSingleDocument()
    {
        _parser.Consume<StreamStart>();
        YamlValue? root = null;
        while (_parser.TryConsume<DocumentStart>(out var start))
        {
            var document = ReadValue(depth: 0);
            _parser.Consume<DocumentEnd>();
            if (document.IsNull)
            {
                continue;
            }

            if (root is not null)
            {
                var line = (int)start.Start.Line;
                throw new MistakeException(line, "a second YAML document starts here; a sweep file holds one sweep");
            }

            root = document;
        }

        if (root is null)
        {
            throw new MistakeException(line: 1, "the file is empty; 'cstgrid init' writes one to start from");
        }

        return root;
    }

    private YamlValue ReadValue(int depth)
    {
        var next = _parser.Consume<ParsingEvent>();
        var line = (int)next.Start.Line;
        if (depth > SweepLimits.MaxDepth)
        {
            throw new MistakeException(line, $"nested more than {SweepLimits.MaxDepth} levels deep");
        }

        var value = next switch
        {
            AnchorAlias alias => FindAnchor(line, alias.Value),
            Scalar scalar => ReadScalar(line, scalar),
            SequenceStart => ReadList(line, depth),
            MappingStart => ReadMap(line, depth),
            _ => throw new MistakeException(line, "not valid YAML: a value is missing"),
        };

        // What a list or map holds was counted as it was read; what an alias stands for was not.
        _valueCount += next is AnchorAlias ? value.Size : 1;
        if (_valueCount > SweepLimits.MaxYamlValues)
        {
            throw new MistakeException(
                line,
                $"the file holds more than {SweepLimits.MaxYamlValues:N0} values, counting what its aliases stand for"
            );
        }

        if (next is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            _anchors[anchored.Anchor] = value;
        }

        return value;
    }

    private YamlValue FindAnchor(int line, AnchorName name)
    {
        if (!_anchors.TryGetValue(name, out var value))
        {
            throw new MistakeException(
                line,
                $"no anchor &{name} ends before this alias; a pattern that starts with * needs quotes"
            );
        }

        return value;
    }

    private YamlList ReadList(int line, int depth)
    {
        List<YamlValue> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadValue(depth + 1));
        }

        return new YamlList(line, items);
    }

    private YamlMap ReadMap(int line, int depth)
    {
        OrderedDictionary<string, YamlField> fields = [];
        List<YamlField> merged = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadValue(depth + 1);
            var value = ReadValue(depth + 1);
            if (key is not YamlScalar { Text: string writtenKey })
            {
                _findings.AddMistake(key.Line, $"a key must be a name, not {key.Description}");
                continue;
            }

            if (writtenKey == MergeKey && value.Items.All(item => item is YamlMap))
            {
                merged.AddRange(value.Items.Cast<YamlMap>().SelectMany(map => map.Fields));
                continue;
            }

            var field = new YamlField(writtenKey, key.Line, value);
            if (!fields.TryAdd(field.Key, field))
            {
                _findings.AddMistake(key.Line, $"'{writtenKey}' is already set on line {fields[field.Key].Line}");
            }
        }

        // A map's own keys win over merged ones, wherever the merge key stands.
        foreach (var field in merged)
        {
            fields.TryAdd(field.Key, field);
        }

        return new YamlMap(line, [.. fields.Values]);
    }
}
