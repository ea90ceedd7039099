using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>SNDlib's XML format, read to the same graph as its native one.</summary>
internal sealed class SndlibXmlReader(GraphInput input, XmlElements xml)
{
    private readonly DeclaredVertices _vertices = new(input);
    private readonly EdgeAttributes _attributes = new(input);

    public static bool Recognises(Sample sample) => XmlElements.RootOf(sample) == "network";

    public static void Read(GraphInput input)
    {
        using var xml = new XmlElements(input.Text);
        foreach (var element in xml.ChildrenOfRoot("network"))
        {
            if (element == "networkStructure")
            {
                new SndlibXmlReader(input, xml).ReadStructure();
            }
        }
    }

    private void ReadStructure()
    {
        var graph = input.NamedGraph(_vertices.Ids);
        foreach (var list in xml.Children())
        {
            if (list == "nodes")
            {
                graph.Places.PlaneIsGeographic = xml.Attribute("coordinatesType") != "pixel";
            }

            ReadList(graph);
        }

        _vertices.Check();
    }

    private void ReadList(GraphBuilder graph)
    {
        foreach (var element in xml.Children())
        {
            if (element == "node")
            {
                ReadNode(graph.Places);
            }
            else if (element == "link")
            {
                ReadLink(graph);
            }
        }
    }

    private void ReadNode(VertexPlaces places)
    {
        var code = _vertices.Declare(xml.RequiredAttribute("id"));
        if (!places.AreWanted || !xml.TryEnter("coordinates"))
        {
            return;
        }

        var place = new PlaceAttributes();
        foreach (var axis in xml.Children())
        {
            place.Set(axis, xml.FirstText());
        }

        places.Set(code, place);
    }

    private void ReadLink(GraphBuilder graph)
    {
        var line = input.Text.Number;
        int? source = null;
        int? target = null;
        foreach (var element in xml.Children())
        {
            switch (element)
            {
                case "source":
                    source ??= _vertices.Use(xml.Text());
                    break;
                case "target":
                    target ??= _vertices.Use(xml.Text());
                    break;
                case "additionalModules":
                    ReadFirstModule();
                    break;
                case "routingCost" or "setupCost":
                    _attributes.Set(element, xml.Text());
                    break;
            }
        }

        var from = source ?? throw input.Text.ErrorAt(line, "the link has no source");
        var to = target ?? throw input.Text.ErrorAt(line, "the link has no target");
        graph.Add(from, to, Direction.Undirected, _attributes.Take(), line);
    }

    private void ReadFirstModule()
    {
        if (xml.TryEnter("addModule") && xml.TryEnter("cost"))
        {
            _attributes.Set("cost", xml.Text());
        }
    }
}
