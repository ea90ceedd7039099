using CstGrid.Analysis.Charts;
using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Reports;

/// <summary>One part of a report: its text and tables as HTML, and then its figures.</summary>
/// <param name="Heading">One word, which in lower case is also its anchor.</param>
public sealed record ReportSection(string Heading, string Html)
{
    public IReadOnlyList<Figure> Figures { get; init; } = [];

    /// <summary>The data behind its tables, with every digit, for the dashboard's downloads.</summary>
    public IReadOnlyList<ReportTable> Tables { get; init; } = [];
}

/// <summary>A table that is made only when it is asked for.</summary>
/// <param name="Name">Its file name without the extension.</param>
public sealed record ReportTable(string Name, Func<Table> Make);
