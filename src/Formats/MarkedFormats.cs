using CstGrid.Formats.Readers;

namespace CstGrid.Formats;

/// <summary>The formats whose content says what they are.</summary>
internal static class MarkedFormats
{
    public static GraphFormat[] All { get; } =
    [
        new("graphml", GraphMLReader.Recognises, GraphMLReader.Read),
        new("gexf", GexfReader.Recognises, GexfReader.Read),
        new("node-link", NodeLinkReader.Recognises, NodeLinkReader.Read, "json"),
        new("tntp", TntpReader.Recognises, TntpReader.Read),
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
    ];
}
