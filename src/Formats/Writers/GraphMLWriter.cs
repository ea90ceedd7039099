using System.Xml;
using CstGrid.Core;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Writers;

internal static class GraphMLWriter
{
    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";

    public static void Write(GraphOutput output)
    {
        var unfit = output.Instance.VertexNames?.FirstOrDefault(name => !FitsInXml(name));
        if (unfit is not null)
        {
            throw new InputException(
                $"the vertex id {Phrase.Quote(unfit)} holds a control character, which GraphML cannot; "
                    + "write an edge list instead"
            );
        }

        output.Line("""<?xml version="1.0" encoding="UTF-8"?>""");
        WriteDocument(output);
        output.Line("");
    }

    private static bool FitsInXml(string name) =>
        name.All(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter));

    private static void WriteDocument(GraphOutput output)
    {
        var settings = new XmlWriterSettings
        {
            Indent = true,
            NewLineChars = "\n",
            OmitXmlDeclaration = true,
        };
        using var xml = XmlWriter.Create(output.Writer, settings);
        xml.WriteStartElement("graphml", Namespace);
        if (output.HasCosts)
        {
            WriteKey(xml, "lower");
            WriteKey(xml, "upper");
        }

        Start(xml, "graph", ("edgedefault", "undirected"));
        foreach (var name in output.VertexNames)
        {
            Start(xml, "node", ("id", name));
            xml.WriteEndElement();
        }

        foreach (var edge in output.Edges)
        {
            WriteEdge(xml, output, edge);
        }

        xml.WriteEndDocument();
    }

    private static void WriteKey(XmlWriter xml, string key)
    {
        Start(xml, "key", ("id", key), ("for", "edge"), ("attr.name", key), ("attr.type", "double"));
        xml.WriteEndElement();
    }

    private static void WriteEdge(XmlWriter xml, GraphOutput output, int edge)
    {
        Start(xml, "edge", ("source", output.From(edge)), ("target", output.To(edge)));
        if (output.HasCosts)
        {
            var (lower, upper) = output.Interval(edge);
            WriteData(xml, "lower", lower);
            WriteData(xml, "upper", upper);
        }

        xml.WriteEndElement();
    }

    private static void WriteData(XmlWriter xml, string key, string value)
    {
        Start(xml, "data", ("key", key));
        xml.WriteString(value);
        xml.WriteEndElement();
    }

    private static void Start(
        XmlWriter xml,
        string element,
        params ReadOnlySpan<(string Name, string Value)> attributes
    )
    {
        xml.WriteStartElement(element, Namespace);
        foreach (var (name, value) in attributes)
        {
            xml.WriteAttributeString(name, value);
        }
    }
}
