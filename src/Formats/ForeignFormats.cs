using System.Text.RegularExpressions;
using CstGrid.Formats.Text;

namespace CstGrid.Formats;

/// <summary>
/// Almost any text passes for an edge list, so the files most often given by mistake are named and refused.
/// </summary>
internal static partial class ForeignFormats
{
    private const int LinesSearchedForArrows = 50;
    private const string Export = "save the graph as an edge list or GraphML";
    private const string Json = $"JSON other than node-link data, or a list in brackets; {Export}";
    private const string Diagram = $"a Mermaid or PlantUML diagram; {Export}";
    private const string Mesh = $"a mesh (Gmsh, PLY or OFF); {Export}";
    private const string Vna = "NetDraw's VNA; save the graph as Pajek";
    private const string Pipes = "an EPANET or SWMM model; save its pipes as an edge list";

    private static readonly Dictionary<string, string> ByXmlRoot = new(StringComparer.OrdinalIgnoreCase)
    {
        ["html"] = "a web page; download the raw file",
        ["svg"] = "a drawing in SVG, not a graph's data",
        ["gxl"] = $"GXL; {Export}",
        ["graph"] = $"XGMML; {Export}",
        ["osm"] = "OpenStreetMap data; make it a graph with OSMnx, and save that as GraphML",
        ["net"] = $"a SUMO road network; {Export}",
        ["sbml"] = $"an SBML model; {Export}",
        ["pathway"] = $"a KEGG or WikiPathways pathway; {Export}",
        ["mxfile"] = $"a draw.io diagram; {Export}",
        ["Workbook"] = "an Excel 2003 XML workbook; save the sheet as .xlsx or CSV",
    };

    // The pattern for the rest of the line is built only when the start fits, so an ordinary file pays for none.
    private static readonly (string Start, string Pattern, string Kind)[] ByFirstLine =
    [
        ("version https://git-lfs", "", "a Git LFS pointer; fetch the real file with 'git lfs pull'"),
        (@"{\rtf", "", "rich text (RTF); save it as plain text"),
        ("```", "", "Markdown; take out the lines of backticks"),
        ("{", @"\s*(""|$)", Json),
        ("[", @"\s*([\[{(""]|$)", Json),
        ("LEDA.GRAPH", "", $"LEDA's format; {Export}"),
        ("nodedef>", "", "GUESS's GDF; save the graph from Gephi as GEXF or GraphML"),
        ("(tlp", @"\s", "Tulip's TLP; save the graph as GML"),
        ("@nodes", "$", $"LEMON's LGF; {Export}"),
        ("dl", @"[\s,]+n[rcm]?\s*=|$", "UCINET's DL; save the graph as Pajek or as a matrix in .xlsx"),
        ("*node data", "", Vna),
        ("*tie data", "", Vna),
        ("graph ", "(TD|TB|BT|LR|RL);?$", Diagram),
        ("flowchart ", "(TD|TB|BT|LR|RL);?$", Diagram),
        ("@startuml", "", Diagram),
        ("@prefix", @"\s", $"RDF in Turtle; {Export}"),
        ("$MeshFormat", "", Mesh),
        ("ply", "$", Mesh),
        ("OFF", "$", Mesh),
        ("[TITLE]", "$", Pipes),
        ("[JUNCTIONS]", "$", Pipes),
        ("t # ", @"\d+$", $"gSpan's format of 't', 'v' and 'e' lines; {Export}"),
    ];

    /// <returns>Why the file is refused, or null if it may well be an edge list.</returns>
    public static string? Describe(Sample sample)
    {
        var kind = KindOf(sample);
        if (kind is null)
        {
            return null;
        }

        return $"the file looks like {kind} (--input-format edgelist reads it as rows of edges all the same)";
    }

    private static string? KindOf(Sample sample)
    {
        var first = sample.Lines.FirstOrDefault("");
        var root = XmlElements.RootOf(sample);
        if (root is not null && ByXmlRoot.TryGetValue(root, out var kind))
        {
            return kind;
        }

        // Ids in angle brackets make no XML without an attribute or an end tag.
        if (first.StartsWith("<?xml", StringComparison.Ordinal) || (root is not null && Xml().IsMatch(sample.Text)))
        {
            return "XML that is truncated, or is not GraphML, GEXF or SNDlib; save the graph as GraphML";
        }

        foreach (var (start, pattern, description) in ByFirstLine)
        {
            var startFits = first.StartsWith(start, StringComparison.OrdinalIgnoreCase);
            if (startFits && Regex.IsMatch(first[start.Length..], $"^(?:{pattern})", RegexOptions.IgnoreCase))
            {
                return description;
            }
        }

        if (sample.Opening.Any(line => line[0] == '(' && FortranLayouts().IsMatch(line)))
        {
            return "a Harwell-Boeing or Rutherford-Boeing matrix; take its Matrix Market version";
        }

        if (MostLinesHaveArrows(sample))
        {
            return "a list of edges with arrows; take the arrows out, or wrap it in 'graph { }' to make it DOT";
        }

        if (OpensWithDimacsEdges(sample))
        {
            return "DIMACS without its 'p' line; add 'p edge VERTICES EDGES' at the top";
        }

        if (sample.Lines.Count == 0 && DimacsComment().IsMatch(sample.Text))
        {
            return "DIMACS that ends before its 'p' line; is it truncated?";
        }

        return null;
    }

    private static bool MostLinesHaveArrows(Sample sample)
    {
        var lines = sample.Lines.Take(LinesSearchedForArrows).ToArray();
        return lines.Count(HasArrow) > lines.Length / 2;
    }

    private static bool HasArrow(string line)
    {
        var outsideQuotes = line.Split('"').Where((_, index) => index % 2 == 0);
        return outsideQuotes.Any(part =>
            part.Contains(" -- ", StringComparison.Ordinal) || part.Contains(" -> ", StringComparison.Ordinal)
        );
    }

    private static bool OpensWithDimacsEdges(Sample sample)
    {
        var lines = sample.Opening.ToArray();
        return lines.Count(line => line[0] is 'e' or 'a' && DimacsEdge().IsMatch(line))
            >= Math.Max(2, lines.Length - 2);
    }

    [GeneratedRegex("""</\w[\w:.-]*>|<\w[\w:.-]*\s+[\w:]+=["']""")]
    private static partial Regex Xml();

    [GeneratedRegex(@"^\(\d+I\d+\)\s*\(\d+I\d+\)", RegexOptions.IgnoreCase)]
    private static partial Regex FortranLayouts();

    [GeneratedRegex(@"^e\s+\d+\s+\d+$|^a\s+\d+\s+\d+\s+\d+$")]
    private static partial Regex DimacsEdge();

    [GeneratedRegex(@"^c (\S+:|[-=*]{3}|\S+ [A-Za-z])", RegexOptions.Multiline)]
    private static partial Regex DimacsComment();
}
