using CstGrid.Core;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace CstGrid.Outside.Manifests;

/// <summary>A manifest's YAML. Every complaint about it names the file and the line.</summary>
/// <param name="shownPath">The file as its user would write it.</param>
internal sealed class ManifestText(string shownPath)
{
    private const int MostDepth = 20;

    public static bool IsNull(YamlNode node) =>
        node is YamlScalarNode { Style: ScalarStyle.Plain, Value: null or "" or "~" or "null" };

    public string PlaceOf(YamlNode node) => $"{shownPath}:{node.Start.Line}";

    public InputException Mistake(YamlNode node, string message) => new($"{PlaceOf(node)}: {message}");

    /// <summary>Gives the place of <paramref name="node"/> to a complaint that has none.</summary>
    public T At<T>(YamlNode node, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException mistake)
        {
            throw Mistake(node, mistake.Message);
        }
    }

    public YamlNode Parse(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes));
        var text = reader.ReadToEnd();
        var roots = Load(text).Select(document => document.RootNode).Where(root => !IsNull(root)).ToArray();
        return roots.Length switch
        {
            0 => throw new InputException($"{shownPath}:1: the file is empty; it needs name, problem and command"),
            1 => roots[0],
            _ => throw Mistake(roots[1], "a second YAML document starts here; give each solver a file of its own"),
        };
    }

    public string Scalar(YamlNode node, string what)
    {
        if (node is not YamlScalarNode { Value: { } value } || IsNull(node))
        {
            throw Mistake(node, $"{what} needs one value");
        }

        return value.Contains('\0', StringComparison.Ordinal) ? throw Mistake(node, $"{what} holds a NUL") : value;
    }

    /// <summary>A single value stands for a list of one.</summary>
    public static IReadOnlyList<YamlNode> Items(YamlNode node) =>
        node is YamlSequenceNode list ? [.. list.Children] : [node];

    /// <summary>The values by key, in lower case. A key without a value is left out.</summary>
    public Dictionary<string, YamlNode> Fields(YamlNode node, string owner, string[] known)
    {
        if (node is not YamlMappingNode map)
        {
            throw Mistake(node, $"{owner} needs keys with values, such as '{known[0]}: ...'");
        }

        Dictionary<string, YamlNode> fields = [];
        foreach (var (keyNode, value) in map.Children)
        {
            var written = Scalar(keyNode, "a key");
            var key = written.Trim().ToLowerInvariant();
            if (!known.Contains(key))
            {
                var hasColon = key.Contains(':', StringComparison.Ordinal);
                var hint = hasColon ? "put a space after the colon" : Spelling.Hint(key, known);
                throw Mistake(keyNode, $"{owner} has no key '{written}'; {hint}");
            }

            if (!IsNull(value) && !fields.TryAdd(key, value))
            {
                throw Mistake(keyNode, $"'{key}' is set twice");
            }
        }

        return fields;
    }

    /// <summary>The parser places these two mistakes at the start of the mapping that holds them.</summary>
    private static (long Line, string Advice)? FindBadSpace(string text)
    {
        foreach (var (index, line) in text.Split('\n').Index())
        {
            if (line.TakeWhile(char.IsWhiteSpace).Contains('\t'))
            {
                return (index + 1, "indent with spaces, not tabs");
            }

            if (line.Contains('\u00A0', StringComparison.Ordinal))
            {
                return (index + 1, "replace the no-break spaces with plain ones");
            }
        }

        return null;
    }

    private YamlStream Load(string text)
    {
        var parser = new Parser(new StringReader(text));
        try
        {
            CheckEvents(parser);
            var stream = new YamlStream();
            stream.Load(new StringReader(text));
            return stream;
        }
        catch (YamlException failure)
        {
            throw NotYaml(failure.Start.Line, failure.Message.TrimEnd('.'));
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException or OverflowException)
        {
            // The scanner fails in these ways on some unclosed brackets and broken escapes.
            throw NotYaml(parser.Current?.End.Line ?? 1, "look for an unclosed bracket or quote here or below");
        }

        InputException NotYaml(long line, string complaint)
        {
            (line, complaint) = FindBadSpace(text) ?? (line, complaint);
            return new InputException($"{shownPath}:{line}: not valid YAML: {complaint}");
        }
    }

    // Loading recurses without a limit, and does not say where an unknown alias stands.
    private void CheckEvents(Parser parser)
    {
        var depth = 0;
        HashSet<AnchorName> anchors = [];
        while (parser.MoveNext())
        {
            var next = parser.Current!;
            var place = $"{shownPath}:{next.Start.Line}";
            depth += next.NestingIncrease;
            if (depth > MostDepth)
            {
                throw new InputException($"{place}: nested too deeply");
            }

            if (next is NodeEvent node)
            {
                anchors.Add(node.Anchor);
            }
            else if (next is AnchorAlias alias && !anchors.Contains(alias.Value))
            {
                throw new InputException($"{place}: a word that starts with * needs quotes");
            }
        }
    }
}
