namespace CstGrid.Coordinator.Commands.Analysis;

/// <summary>The values of <c>--format</c>, which are these names in lower case.</summary>
internal enum TableFormat
{
    Table,
    Csv,
    Json,
    Parquet,
    Markdown,
    Latex,
}
