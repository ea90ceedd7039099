using CstGrid.Core.Problems;

namespace CstGrid.Formats.Loading;

/// <summary>How to read a graph file. Whatever is null is worked out from the file.</summary>
public sealed record GraphReadOptions
{
    /// <summary>One of <see cref="GraphFormats.Names"/>.</summary>
    public string? Format { get; init; }

    /// <summary>Costs are read and checked only for the regret problem.</summary>
    public Problem Problem { get; init; }

    /// <summary>Turns each weight into an interval: 0.2 is the weight ± 20%.</summary>
    public decimal? Uncertainty { get; init; }

    /// <summary>Keeps repeated edges as parallel ones, instead of merging them.</summary>
    public bool KeepParallel { get; init; }

    /// <summary>Keeps only the largest connected component.</summary>
    public bool LargestComponent { get; init; }

    /// <summary>Names the vertices by the file's labels instead of its ids. Repeated labels are made unique.</summary>
    public bool Labels { get; init; }

    /// <summary>The file to take from an archive, by its path or the end of that.</summary>
    public string? Entry { get; init; }

    /// <summary>The sheet to take from a workbook, by its name or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The code page of a file without a byte-order mark, such as windows-1250.</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether the first row of an edge list is a header.</summary>
    public bool? Header { get; init; }

    /// <summary>comma, semicolon, tab, space, pipe, or one character.</summary>
    public string? Separator { get; init; }

    /// <summary>The two columns that hold an edge's ends, by name or number: "from,to" or "2,3".</summary>
    public string? EndColumns { get; init; }

    /// <summary>The column or attribute of the weight, or the two of the interval: "length" or "min,max".</summary>
    public string? CostColumns { get; init; }

    /// <summary>point or comma. The other one may then group thousands.</summary>
    public string? DecimalMark { get; init; }
}
