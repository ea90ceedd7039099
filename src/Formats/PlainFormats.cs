using CstGrid.Formats.EdgeLists;
using CstGrid.Formats.Readers;

namespace CstGrid.Formats;

/// <summary>The formats that are plain rows of words, and are told apart by their shape.</summary>
internal static class PlainFormats
{
    public static GraphFormat[] All { get; } =
    [
        new("metis", MetisDetector.Recognises, MetisReader.Read, "chaco"),
        new("csv", sample => Separators.Guess(sample) is not (' ' or '\t'), TableReader.Read),
        new("tsv", sample => Separators.Guess(sample) == '\t', TableReader.Read),
        new("edgelist", _ => true, TableReader.Read, "edges", "snap"),
    ];
}
