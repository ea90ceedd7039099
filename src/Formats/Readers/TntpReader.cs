using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>A road network in TNTP: metadata in angle brackets, then a directed link on each line.</summary>
internal sealed partial class TntpReader(GraphInput input)
{
    private const int Ends = 2;

    private static readonly string[] StandardColumns =
    [
        "init_node",
        "term_node",
        "capacity",
        "length",
        "free_flow_time",
        "b",
        "power",
        "speed",
        "toll",
        "link_type",
    ];

    private readonly LineReader _text = input.Text;
    private readonly VertexIds _ids = new(input.Text);
    private readonly EdgeAttributes _attributes = new(input);
    private long? _declaredVertices;
    private long? _declaredLinks;
    private long _least = long.MaxValue;
    private long _greatest;

    // The last comment above the links, and what the first link shows.
    private string _heading = "";
    private string?[]? _costNames;
    private bool _linksEndInSemicolon;

    public static bool Recognises(Sample sample) =>
        sample.Opening.Any(line => line[0] == '<' && KnownMetadata().IsMatch(line));

    public static void Read(GraphInput input) => new TntpReader(input).ReadNetwork();

    private void ReadNetwork()
    {
        ReadMetadata();
        if (_declaredLinks is null)
        {
            throw _text.Error("the file has no <NUMBER OF LINKS>, so it holds trips or nodes; give the _net file");
        }

        input.CheckSize(_declaredVertices ?? 0, _declaredLinks.Value);
        var graph = input.NamedGraph(_ids);
        while (_text.NextContent("#"))
        {
            var line = _text.Line.Trim();
            if (line[0] != '~')
            {
                ReadLink(graph, line);
            }
            else if (_costNames is null && line.ContainsAnyInRange('A', 'z'))
            {
                _heading = line.Trim("~; \t").ToString();
            }
        }

        input.CheckCount(graph.Records, _declaredLinks.Value, "links");
        AddDeclaredVertices();
    }

    private void ReadMetadata()
    {
        input.SkipTo(Metadata(), "the metadata", "~#");
        do
        {
            var entry = Metadata().Match(_text.Line.Trim().ToString());
            if (!entry.Success)
            {
                throw _text.Error($"expected metadata or <END OF METADATA>, found {Phrase.Quote(_text.Line)}");
            }

            var value = new Words(_text, entry.Groups["value"].ValueSpan);
            switch (entry.Groups["key"].Value.ToUpperInvariant())
            {
                case "NUMBER OF NODES":
                    _declaredVertices = value.Whole("the number of nodes");
                    break;
                case "NUMBER OF LINKS":
                    _declaredLinks = value.Whole("the number of links");
                    break;
                case "END OF METADATA":
                    // Some files go on with the heading on this line.
                    _heading = value.Rest.Trim("~; \t").ToString();
                    return;
            }
        } while (_text.NextContent("~#"));

        throw _text.Truncated("before <END OF METADATA>");
    }

    private void ReadLink(GraphBuilder graph, ReadOnlySpan<char> line)
    {
        var end = line.IndexOf(';');
        var fields = end < 0 ? line : line[..end];
        if (end >= 0 && line[end..].TrimStart("; \t") is not ([] or ['~', ..]))
        {
            throw _text.Error("the line goes on after the link's ';'");
        }

        var width = CountWords(fields);
        if (_costNames is null)
        {
            _costNames = FindCostNames(width);
            _linksEndInSemicolon = end >= 0;
        }

        if (_linksEndInSemicolon && end < 0 && _text.LacksLineEnd)
        {
            throw _text.Truncated("before the link's ';'");
        }

        // The ends are sure, but after a missing value the others would be in the wrong columns.
        if (width != _costNames.Length && input.NeedsCosts)
        {
            throw _text.Error($"this link has {width} values and the first has {_costNames.Length}");
        }

        var words = new Words(_text, fields);
        var from = TakeNode(ref words);
        var to = TakeNode(ref words);
        for (var column = Ends; column < Math.Min(width, _costNames.Length); column++)
        {
            var value = words.Next();
            if (_costNames[column] is not null)
            {
                _attributes.Set(_costNames[column], value);
            }
        }

        graph.Add(from, to, Direction.Directed, _attributes.Take());
    }

    private int CountWords(ReadOnlySpan<char> fields)
    {
        var words = new Words(_text, fields);
        var count = 0;
        while (!words.Next().IsEmpty)
        {
            count++;
        }

        return count <= FileLimits.MaxColumns ? count : throw _text.TooManyColumns();
    }

    /// <returns>Null unless the heading has a name for each column, with those of the ends among them.</returns>
    private string[]? NamesInHeading(int width)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var heading = UnitOrNode().Replace(_heading, "");
        string[][] readings = [heading.Split('\t', Tidy), heading.Split([' ', '\t'], Tidy)];
        var names = Array.Find(readings, reading => reading.Length == width) ?? [];
        var pairs = names.Zip(names.Skip(1), (first, second) => $"{CostNames.Key(first)} {CostNames.Key(second)}");
        var firstEnd = pairs.ToList().FindIndex(EndPair().IsMatch);
        if (firstEnd > 0)
        {
            throw _text.Error($"a link must start with its ends, but the heading is {Phrase.Quote(_heading)}");
        }

        return firstEnd == 0 && names.Any(_attributes.IsCost) ? names : null;
    }

    /// <returns>For each column, its name if it may hold a cost.</returns>
    private string?[] FindCostNames(int width)
    {
        var names = NamesInHeading(width);
        if (names is null && _heading != "" && input.NeedsCosts)
        {
            input.Notices.Add(
                $"took the columns in TNTP's standard order, not from the heading {Phrase.Quote(_heading)}; "
                    + "check that they agree"
            );
        }

        names ??= StandardColumns;
        var costNames = new string?[width];
        foreach (var (column, name) in names.Take(width).Index())
        {
            var isDefaultWeight = CostNames.Key(name) == "length" && input.Options.CostColumns is null;
            if (_attributes.IsCost(name))
            {
                costNames[column] = isDefaultWeight ? "weight" : name;
            }
        }

        return costNames;
    }

    private int TakeNode(ref Words words)
    {
        var word = words.Required("a node number");
        if (!Words.TryWhole(word, out var number))
        {
            throw _text.Error($"expected a node number, found {Phrase.Quote(word)}");
        }

        _least = Math.Min(_least, number);
        _greatest = Math.Max(_greatest, number);
        return _ids.CodeOf(number == 0 ? "0" : word.TrimStart('0'));
    }

    /// <summary>Most files number their nodes from 1, and then those without links are known too.</summary>
    private void AddDeclaredVertices()
    {
        var declared = _declaredVertices ?? _ids.Count;
        if (_least >= 1 && _greatest <= declared)
        {
            for (var number = 1; number <= declared; number++)
            {
                _ids.AddNumber(number);
            }
        }
        else if (declared != _ids.Count)
        {
            input.Notices.Add(
                $"the file declares {Phrase.Count(declared, "node")} but does not number them from 1; "
                    + $"read the {Phrase.Number(_ids.Count)} that its links use"
            );
        }
    }

    [GeneratedRegex("^<(NUMBER OF (ZONES|NODES|LINKS)|END OF METADATA)>", RegexOptions.IgnoreCase)]
    private static partial Regex KnownMetadata();

    [GeneratedRegex("^<(?<key>[^>]*)>(?<value>.*)")]
    private static partial Regex Metadata();

    // Words that belong to the name before them, as in "Init node" and "Length (ft)".
    [GeneratedRegex(@" *\([^()]*\)| +node\b", RegexOptions.IgnoreCase)]
    private static partial Regex UnitOrNode();

    [GeneratedRegex("^(init|from|tail|source|start|origin|a)(node)? (term|to|head|target|end|destination|b)(node)?$")]
    private static partial Regex EndPair();
}
