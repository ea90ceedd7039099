using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>One of a table's first rows, kept to work out its layout.</summary>
internal sealed record SampleRow(int Line, string[] Fields, bool StartsQuoted, bool HasAttributes)
{
    public string this[int column] => column < Fields.Length ? Fields[column] : "";

    public bool StartsWithNumbers => CostParser.LooksNumeric(this[0]) && CostParser.LooksNumeric(this[1]);

    public string Quoted => Phrase.Quote(string.Join(' ', Fields));
}
