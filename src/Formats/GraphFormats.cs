using CstGrid.Core;
using CstGrid.Formats.EdgeLists;
using CstGrid.Formats.Readers;
using CstGrid.Formats.Text;

namespace CstGrid.Formats;

/// <summary>The formats that <see cref="GraphFile"/> reads.</summary>
public static class GraphFormats
{
    // The first to recognise a file gets it, so formats with a mark of their own come before those without.
    private static readonly GraphFormat[] All =
    [
        new("graphml", GraphMLReader.Recognises, GraphMLReader.Read),
        new("sndlib-xml", SndlibXmlReader.Recognises, SndlibXmlReader.Read),
        new("matrix-market", MatrixMarketReader.Recognises, MatrixMarketReader.Read, "mtx", "mm"),
        new("dimacs", DimacsReader.Recognises, DimacsReader.Read, "col", "clq"),
        new("pace", DimacsReader.RecognisesPace, DimacsReader.Read),
        new("steinlib", SteinLibReader.Recognises, SteinLibReader.Read, "stp"),
        new("sndlib", SndlibReader.Recognises, SndlibReader.Read),
        new("pajek", PajekReader.Recognises, PajekReader.Read, "net"),
        new("tsplib", TsplibReader.Recognises, TsplibReader.Read, "tsp", "hcp"),
        new("matpower", MatpowerReader.Recognises, MatpowerReader.Read),
        new("dot", DotReader.Recognises, DotReader.Read, "gv"),
        new("gml", GmlReader.Recognises, GmlReader.Read),
        new("graph6", sample => Graph6Reader.Recognises(sample, ""), Graph6Reader.Read, "g6"),
        new("sparse6", sample => Graph6Reader.Recognises(sample, ":"), Graph6Reader.Read, "s6"),
        new("digraph6", sample => Graph6Reader.Recognises(sample, "&"), Graph6Reader.Read, "d6"),
        new("metis", MetisDetector.Recognises, MetisReader.Read, "chaco"),
        new("csv", sample => Separators.Guess(sample) is not (' ' or '\t'), TableReader.Read),
        new("tsv", sample => Separators.Guess(sample) == '\t', TableReader.Read),
        new("edgelist", _ => true, TableReader.Read, "edges", "snap"),
    ];

    /// <summary>Each format's name, as <see cref="Loading.GraphReadOptions.Format"/> takes it.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. All.Select(format => format.Name)];

    /// <summary>The name of a format that may be given by another, such as "mtx".</summary>
    /// <exception cref="InputException">There is no such format.</exception>
    public static string NameOf(string nameOrAlias) => Find(nameOrAlias).Name;

    internal static GraphFormat Find(string name)
    {
        var found = Array.Find(All, format => format.IsCalled(name));
        if (found is null)
        {
            throw new InputException($"unknown graph format {Phrase.Quote(name)}; {Spelling.Hint(name, Names)}");
        }

        return found;
    }

    internal static GraphFormat Detect(Sample sample)
    {
        var format = All.First(format => format.Recognises(sample));
        var foreign = format.Read == TableReader.Read ? ForeignFormats.Describe(sample) : null;
        if (foreign is not null)
        {
            throw new InputException($"{sample.Name}: {foreign}");
        }

        return format;
    }
}
