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
        foreach (var _ in xml.ChildrenOfRoot("network").Where(element => element == "networkStructure"))
        {
            new SndlibXmlReader(input, xml).ReadStructure();
        }
    }

    private void ReadStructure()
    {
        var graph = input.NamedGraph(_vertices.Ids);
        foreach (var element in xml.Children().SelectMany(_ => xml.Children()))
        {
            if (element == "node")
            {
                _vertices.Declare(xml.RequiredAttribute("id"));
            }
            else if (element == "link")
            {
                ReadLink(graph);
            }
        }

        _vertices.Check();
    }

    private void ReadLink(GraphBuilder graph)
    {
        var line = input.Text.Number;
        int? source = null,
            target = null;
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
                case "additionalModules" when xml.Children().Contains("addModule") && xml.Children().Contains("cost"):
                    _attributes.Set("cost", xml.Text());
                    break;
                case "routingCost" or "setupCost":
                    _attributes.Set(element, xml.Text());
                    break;
            }
        }

        graph.Add(
            source ?? throw input.Text.ErrorAt(line, "the link has no source"),
            target ?? throw input.Text.ErrorAt(line, "the link has no target"),
            Direction.Undirected,
            _attributes.Take(),
            line
        );
    }
}
