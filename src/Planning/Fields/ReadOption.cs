using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Formats;
using CstGrid.Formats.Loading;

namespace CstGrid.Planning.Fields;

/// <summary>An option for reading a graph file. Its flag, its sweep key and its JSON Schema follow from it.</summary>
public sealed class ReadOption
{
    internal const string YesOrNo = "yes|no";

    /// <summary>Stands apart from the others because a sweep may give it many values.</summary>
    public static readonly Parameter Uncertainty = new(
        "uncertainty",
        ParameterKind.Number,
        Default: null,
        Min: 0,
        Max: 1,
        "For the regret problem, turns each weight into an interval: 0.2 is the weight ± 20%."
    );

    private ReadOption() { }

    /// <summary>In the order of the help text, and of the parts of an instance's name.</summary>
    public static IReadOnlyList<ReadOption> All { get; } =
    [
        new()
        {
            Name = "input-format",
            Value = "format",
            Help = "The file's format, when its content leaves that open.",
            Apply = (options, text) => options with { Format = GraphFormats.NameOf(text) },
            Choices = GraphFormats.Names,
        },
        new()
        {
            Name = "entry",
            Value = "path",
            Help = "The file to take from an archive of several.",
            Apply = (options, text) => options with { Entry = text },
            NamesInstance = true,
        },
        new()
        {
            Name = "sheet",
            Value = "name",
            Help = "The sheet to take from a workbook, by name or number.",
            Apply = (options, text) => options with { Sheet = text },
            NamesInstance = true,
        },
        new()
        {
            Name = "labels",
            Help = "Use the file's vertex names instead of its ids, where it has both.",
            Apply = (options, text) => options with { Labels = ParseSwitch("labels", text) },
        },
        new()
        {
            Name = "keep-parallel",
            Help = "Keep parallel edges instead of merging them.",
            Apply = (options, text) => options with { KeepParallel = ParseSwitch("keep-parallel", text) },
            NamesInstance = true,
        },
        new()
        {
            Name = "largest-component",
            Help = "Keep only the largest connected component.",
            Apply = (options, text) => options with { LargestComponent = ParseSwitch("largest-component", text) },
            NamesInstance = true,
        },
        new()
        {
            Name = "encoding",
            Value = "name",
            Help = "The code page of a file without a byte-order mark, such as windows-1250.",
            Apply = (options, text) => options with { Encoding = text },
        },
        new()
        {
            Name = "header",
            Value = YesOrNo,
            Help = "Whether the first row of an edge list is a header.",
            Apply = (options, text) => options with { Header = ParseSwitch("header", text) },
        },
        new()
        {
            Name = "separator",
            Value = "name",
            Help = "Between an edge list's columns: comma, semicolon, tab, space, pipe or one character.",
            Apply = (options, text) => options with { Separator = text },
        },
        new()
        {
            Name = "end-columns",
            Value = "a,b",
            Help = "The two columns with an edge's ends, by name or number.",
            Apply = (options, text) => options with { EndColumns = text },
            NamesInstance = true,
            TakesColumns = true,
        },
        new()
        {
            Name = "cost-columns",
            Value = "a[,b]",
            Help = "The column or attribute of the weight, or the two of the interval.",
            Apply = (options, text) => options with { CostColumns = text },
            NamesInstance = true,
            TakesColumns = true,
        },
        new()
        {
            Name = "decimal-mark",
            Value = "point|comma",
            Help = "The decimal mark in costs.",
            Apply = (options, text) => options with { DecimalMark = text },
        },
    ];

    public required string Name { get; init; }

    /// <summary>What help calls its value; null for a switch.</summary>
    public string? Value { get; private init; }

    public required string Help { get; init; }

    /// <summary>Gives the options with this one set to the text.</summary>
    public required Func<GraphReadOptions, string, GraphReadOptions> Apply { get; init; }

    /// <summary>Empty unless the value is one of a fixed list.</summary>
    public IReadOnlyList<string> Choices { get; private init; } = [];

    internal bool IsSwitch => Value is null;

    /// <summary>True when it draws another instance from the same file, and so belongs in its name.</summary>
    internal bool NamesInstance { get; private init; }

    internal bool TakesColumns { get; private init; }

    internal static bool ParseSwitch(string name, string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "true" or "yes" or "on" => true,
            "false" or "no" or "off" => false,
            _ => throw new InputException($"{name} must be true or false, or yes or no, not '{text}'"),
        };
}
