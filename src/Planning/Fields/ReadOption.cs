using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Formats;
using CstGrid.Formats.Loading;

namespace CstGrid.Planning.Fields;

/// <summary>One option for reading a graph file. Its flag, its sweep key and its place in the JSON Schema follow from it.</summary>
/// <param name="Value">What help calls its value; null for a switch.</param>
public sealed record ReadOption(
    string Name,
    string? Value,
    string Help,
    Func<GraphReadOptions, string, GraphReadOptions> Apply
)
{
    public const string YesOrNo = "yes|no";

    /// <summary>Stands apart from the others because a sweep may give it many values.</summary>
    public static readonly Parameter Uncertainty = new(
        "uncertainty",
        ParameterKind.Number,
        null,
        0,
        1,
        "For the regret problem, turns each weight into an interval: 0.2 is the weight ± 20%."
    );

    public static IReadOnlyList<ReadOption> All { get; } =
    [
        new("input-format", "format", "The file's format, when its content leaves that open.", (options, text) =>
            options with
            {
                Format = GraphFormats.NameOf(text),
            }
        )
        {
            Choices = GraphFormats.Names,
        },
        new("keep-parallel", null, "Keep parallel edges instead of merging them.", (options, text) =>
            options with
            {
                KeepParallel = ParseSwitch("keep-parallel", text),
            }
        )
        {
            NamesInstance = true,
        },
        new("largest-component", null, "Keep only the largest connected component.", (options, text) =>
            options with
            {
                LargestComponent = ParseSwitch("largest-component", text),
            }
        )
        {
            NamesInstance = true,
        },
        new(
            "encoding",
            "name",
            "The code page of a file without a byte-order mark, such as windows-1250.",
            (options, text) => options with { Encoding = text }
        ),
        new("header", YesOrNo, "Whether the first row of an edge list is a header.", (options, text) =>
            options with
            {
                Header = ParseSwitch("header", text),
            }
        ),
        new(
            "separator",
            "name",
            "Between an edge list's columns: comma, semicolon, tab, space, pipe or one character.",
            (options, text) => options with { Separator = text }
        ),
        new("end-columns", "a,b", "The two columns with an edge's ends, by name or number.", (options, text) =>
            options with
            {
                EndColumns = text,
            }
        )
        {
            NamesInstance = true,
        },
        new(
            "cost-columns",
            "a[,b]",
            "The column or attribute of the weight, or the two of the interval.",
            (options, text) => options with { CostColumns = text }
        )
        {
            NamesInstance = true,
        },
        new("decimal-mark", "point|comma", "The decimal mark in costs.", (options, text) =>
            options with
            {
                DecimalMark = text,
            }
        ),
    ];

    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>True when it draws another instance from the same file, and so belongs in that instance's name.</summary>
    public bool NamesInstance { get; init; }

    public bool TakesColumns => Name.EndsWith("-columns", StringComparison.Ordinal);

    public static bool ParseSwitch(string name, string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "true" or "yes" or "on" => true,
            "false" or "no" or "off" => false,
            _ => throw new InputException($"{name} must be true or false, or yes or no, not '{text}'"),
        };
}
