using System.Xml;
using CstGrid.Core;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Writers;

internal static class GraphMLWriter
{
    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";

    public static void Write(GraphOutput output)
    {
        if (
            output.Instance.VertexNames?.FirstOrDefault(name =>
                !name.All(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter))
            ) is
            { } unfit
        )
        {
            throw new InputException(
                $"the vertex id {Phrase.Quote(unfit)} holds a control character, which GraphML cannot; write an edge list instead"
            );
        }

        output.Line("""<?xml version="1.0" encoding="UTF-8"?>""");
        using (
            var xml = XmlWriter.Create(
                output.Writer,
                new XmlWriterSettings
                {
                    Indent = true,
                    NewLineChars = "\n",
                    OmitXmlDeclaration = true,
                }
            )
        )
        {
            xml.WriteStartElement("graphml", Namespace);
            foreach (var key in output.Instance.Costs is null ? [] : (string[])["lower", "upper"])
            {
                Start(xml, "key", ("id", key), ("for", "edge"), ("attr.name", key), ("attr.type", "double"));
                xml.WriteEndElement();
            }

            Start(xml, "graph", ("edgedefault", "undirected"));
            foreach (var name in output.VertexNames)
            {
                Start(xml, "node", ("id", name));
                xml.WriteEndElement();
            }

            foreach (var edge in output.Edges)
            {
                Start(xml, "edge", ("source", output.From(edge)), ("target", output.To(edge)));
                if (output.Interval(edge) is var (lower, upper))
                {
                    WriteData(xml, "lower", lower);
                    WriteData(xml, "upper", upper);
                }

                xml.WriteEndElement();
            }

            xml.WriteEndDocument();
        }

        output.Line("");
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
