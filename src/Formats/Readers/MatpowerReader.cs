using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>
/// A MATPOWER case: buses are vertices, and branches in service are edges, weighted by their reactance. No MATLAB is
/// run.
/// </summary>
internal sealed partial class MatpowerReader(GraphInput input)
{
    private const int StatusColumn = 10;
    private static readonly string[] BranchColumns = ["fbus", "tbus", "r", "x", "b", "rateA", "rateB", "rateC"];
    private readonly LineReader _text = input.Text;
    private readonly DeclaredVertices _buses = new(input);
    private readonly EdgeAttributes _attributes = new(input);

    // The buses in the order of their rows, which is that of their names.
    private readonly List<int> _busCodes = [];
    private readonly List<string> _busNames = [];
    private int _outOfService;

    public static bool Recognises(Sample sample) =>
        sample.Opening.Any(line => line.Contains('=', StringComparison.Ordinal) && Opening().IsMatch(line));

    public static void Read(GraphInput input) => new MatpowerReader(input).ReadCase();

    private void ReadCase()
    {
        var graph = input.NamedGraph(_buses.Ids);
        var hasBranches = false;
        for (var code = NextCode(); code is not null; code = NextCode())
        {
            var table = TableStart().Match(code);
            if (table.Success)
            {
                var name = table.Groups["name"].Value;
                hasBranches |= name == "branch";
                ReadTable(code[table.Length..], name, graph);
            }
            else if (input.Options.Labels && NamesStart().IsMatch(code))
            {
                ReadBusNames();
            }
        }

        if (!hasBranches)
        {
            throw _text.Truncated("without a branch table");
        }

        _buses.Check();
        LabelBuses(graph);
        if (_outOfService > 0)
        {
            input.Notices.Add($"left out {Phrase.Count(_outOfService, "branch", "branches")} out of service");
        }
    }

    /// <returns>The next line without its comment, or null at the end of the file.</returns>
    private string? NextCode()
    {
        var commentDepth = 0;
        while (_text.Next())
        {
            var line = _text.Line.Trim();
            if (line is "%{")
            {
                commentDepth++;
            }
            else if (line is "%}" && commentDepth > 0)
            {
                commentDepth--;
            }

            if (commentDepth == 0)
            {
                var comment = line.IndexOfAny('%', '#');
                var code = comment < 0 ? line : line[..comment];
                return code.ToString();
            }
        }

        return null;
    }

    /// <summary>Reads whole lines, since a name may hold a comment's mark.</summary>
    private void ReadBusNames()
    {
        do
        {
            foreach (Match token in NameToken().Matches(_text.Line.ToString()))
            {
                if (token.Value == "}")
                {
                    return;
                }

                if (token.Groups["name"].Success)
                {
                    _busNames.Add(token.Groups["name"].Value.Replace("''", "'", StringComparison.Ordinal));
                }
            }
        } while (_text.Next());

        throw _text.Truncated("inside the bus names");
    }

    private void LabelBuses(GraphBuilder graph)
    {
        if (_busNames.Count > 0 && _busNames.Count != _busCodes.Count)
        {
            var buses = Phrase.Count(_busCodes.Count, "bus", "buses");
            throw _text.ErrorAt(LineReader.NoLine, $"the case has {Phrase.Count(_busNames.Count, "name")} for {buses}");
        }

        foreach (var (code, name) in _busCodes.Zip(_busNames))
        {
            graph.Label(code, name);
        }
    }

    private void ReadTable(string code, string name, GraphBuilder graph)
    {
        int? width = null;
        foreach (var row in ReadRows(code, name))
        {
            if (row.Count == 0 || name is not ("bus" or "branch"))
            {
                continue;
            }

            width ??= row.Count;
            if (row.Count != width)
            {
                throw _text.Error(
                    $"this {name} row has {row.Count} values and the first has {width}; is the file truncated?"
                );
            }

            if (name == "bus")
            {
                _busCodes.Add(_buses.Declare(BusId(row[0])));
            }
            else
            {
                AddBranch(row, graph);
            }
        }
    }

    /// <summary>A row ends at a semicolon, or with its line unless three dots continue it.</summary>
    /// <returns>The rows up to the closing bracket, each valid until the next.</returns>
    private IEnumerable<List<string>> ReadRows(string code, string table)
    {
        List<string> row = [];
        while (true)
        {
            var dots = code.IndexOf("...", StringComparison.Ordinal);
            var values = dots < 0 ? code + ";" : code[..dots];
            foreach (Match token in Token().Matches(values))
            {
                if (token.Value == "]")
                {
                    yield return row;
                    yield break;
                }

                if (token.Value == ";")
                {
                    yield return row;
                    row.Clear();
                }
                else if (row.Count < FileLimits.MaxColumns)
                {
                    row.Add(token.Value);
                }
                else
                {
                    throw _text.TooManyColumns();
                }
            }

            code = NextCode() ?? throw _text.Truncated($"inside the table {Phrase.Quote(table)}");
        }
    }

    private void AddBranch(List<string> row, GraphBuilder graph)
    {
        if (row.Count > StatusColumn && Words.TryReal(row[StatusColumn], out var status) && status == 0)
        {
            _outOfService++;
            return;
        }

        foreach (var (name, value) in BranchColumns.Zip(row))
        {
            var isDefaultWeight = name == "x" && input.Options.CostColumns is null;
            _attributes.Set(isDefaultWeight ? "weight" : name, value);
        }

        var from = _buses.Use(BusId(row[0]));
        var to = _buses.Use(BusId(row.Count > 1 ? row[1] : ""));
        graph.Add(from, to, Direction.Undirected, _attributes.Take());
    }

    private string BusId(string value)
    {
        if (!Words.TryWholeReal(value, out var number))
        {
            throw _text.Error($"expected a bus number, found {Phrase.Quote(value)}");
        }

        return $"{number}";
    }

    [GeneratedRegex(@"^(function\s+(\w+|\[[^\]]*\])\s*=|\w+\.(version|baseMVA|bus|branch)\s*=)")]
    private static partial Regex Opening();

    [GeneratedRegex(@"^(?:\w+\.)?(?<name>\w+)\s*=\s*\[")]
    private static partial Regex TableStart();

    [GeneratedRegex(@"[;\]]|[^\s,;\]]+")]
    private static partial Regex Token();

    [GeneratedRegex(@"^(\w+\.)?bus_name\s*=\s*\{")]
    private static partial Regex NamesStart();

    [GeneratedRegex(@"'(?<name>(''|[^'])*)'|%.*|\}")]
    private static partial Regex NameToken();
}
