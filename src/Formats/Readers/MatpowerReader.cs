using System.Text.RegularExpressions;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>A MATPOWER case: buses are vertices, and branches in service are edges, weighted by their reactance. No MATLAB is run.</summary>
internal sealed partial class MatpowerReader(GraphInput input)
{
    private const int StatusColumn = 10;
    private static readonly string[] BranchColumns = ["fbus", "tbus", "r", "x", "b", "rateA", "rateB", "rateC"];
    private readonly LineReader _text = input.Text;
    private readonly DeclaredVertices _buses = new(input);
    private readonly EdgeAttributes _attributes = new(input);
    private int _outOfService;

    public static bool Recognises(Sample sample) => sample.Opening.Any(Opening().IsMatch);

    public static void Read(GraphInput input) => new MatpowerReader(input).ReadCase();

    private void ReadCase()
    {
        var graph = input.NamedGraph(_buses.Ids);
        var hasBranches = false;
        while (NextCode() is { } code)
        {
            var table = Table().Match(code);
            if (table.Success)
            {
                var name = table.Groups[1].Value;
                hasBranches |= name == "branch";
                ReadTable(code[table.Length..], name, graph);
            }
        }

        if (!hasBranches)
        {
            throw _text.Truncated("without a branch table");
        }

        _buses.Check();
        if (_outOfService > 0)
        {
            input.Notices.Add($"left out {Phrase.Count(_outOfService, "branch", "branches")} out of service");
        }
    }

    /// <returns>The next line without its comment, or null at the end of the file.</returns>
    private string? NextCode()
    {
        for (var blockDepth = 0; _text.Next(); )
        {
            var line = _text.Line.Trim();
            blockDepth = Math.Max(
                0,
                blockDepth
                    + line switch
                    {
                        "%{" => 1,
                        "%}" => -1,
                        _ => 0,
                    }
            );
            if (blockDepth == 0)
            {
                return (line.IndexOfAny('%', '#') is >= 0 and var comment ? line[..comment] : line).ToString();
            }
        }

        return null;
    }

    /// <summary>A row ends at a semicolon, or with its line unless three dots continue it.</summary>
    private void ReadTable(string code, string name, GraphBuilder graph)
    {
        List<string> row = [];
        var width = 0;
        while (true)
        {
            var continued = code.IndexOf("...", StringComparison.Ordinal);
            foreach (Match token in Token().Matches(continued < 0 ? code + ";" : code[..continued]))
            {
                if (token.Value is not (";" or "]"))
                {
                    row.Add(
                        row.Count < FileLimits.MaxColumns
                            ? token.Value
                            : throw _text.Error(
                                $"the row has more than the limit of {Phrase.Count(FileLimits.MaxColumns, "column")}"
                            )
                    );
                    continue;
                }

                if (row.Count > 0 && name is "bus" or "branch")
                {
                    width =
                        width == 0 || width == row.Count
                            ? row.Count
                            : throw _text.Error(
                                $"this {name} row has {row.Count} values and the first has {width}; is the file truncated?"
                            );
                    AddRow(row, name, graph);
                }

                row.Clear();
                if (token.Value == "]")
                {
                    return;
                }
            }

            code = NextCode() ?? throw _text.Truncated($"inside the table {Phrase.Quote(name)}");
        }
    }

    private void AddRow(List<string> row, string table, GraphBuilder graph)
    {
        if (table == "bus")
        {
            _buses.Declare(Bus(row[0]));
        }
        else if (row.Count > StatusColumn && Words.TryReal(row[StatusColumn], out var status) && status == 0)
        {
            _outOfService++;
        }
        else
        {
            foreach (var (name, value) in BranchColumns.Zip(row))
            {
                _attributes.Set(name == "x" && input.Options.CostColumns is null ? "weight" : name, value);
            }

            graph.Add(
                _buses.Use(Bus(row[0])),
                _buses.Use(Bus(row.Count > 1 ? row[1] : "")),
                Direction.Undirected,
                _attributes.Take()
            );
        }
    }

    private string Bus(string number) =>
        Words.TryReal(number, out var value) && double.IsInteger(value) && value is >= 0 and < 1e15
            ? $"{(long)value}"
            : throw _text.Error($"expected a bus number, found {Phrase.Quote(number)}");

    [GeneratedRegex(@"^(function\s+(\w+|\[[^\]]*\])\s*=|\w+\.(version|baseMVA|bus|branch)\s*=)")]
    private static partial Regex Opening();

    [GeneratedRegex(@"^(?:\w+\.)?(\w+)\s*=\s*\[")]
    private static partial Regex Table();

    [GeneratedRegex(@"[;\]]|[^\s,;\]]+")]
    private static partial Regex Token();
}
