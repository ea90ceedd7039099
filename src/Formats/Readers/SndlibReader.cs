using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>
/// SNDlib's native format. Links are edges and demands are not; a link's weight is the cost of its first module.
/// </summary>
internal sealed class SndlibReader(GraphInput input)
{
    private const string InSection = "inside a section";
    private static readonly string[] LinkValues = ["capacity", "capacity cost", "routing cost", "setup cost"];
    private readonly Tokens _tokens = new(input.Text, "#?", "()");
    private readonly DeclaredVertices _vertices = new(input);
    private readonly EdgeAttributes _attributes = new(input);

    public static bool Recognises(Sample sample) =>
        sample.Opening.Any(line =>
            line.StartsWith("?SNDlib", StringComparison.OrdinalIgnoreCase) || line is "NODES (" or "NODES("
        );

    public static void Read(GraphInput input) => new SndlibReader(input).ReadSections();

    private void ReadSections()
    {
        var graph = input.NamedGraph(_vertices.Ids);
        var name = "";
        var hasLinks = false;
        for (var token = _tokens.Next(); !token.IsEmpty; token = _tokens.Next())
        {
            if (token is not "(")
            {
                name = token.ToString();
            }
            else if (name == "NODES")
            {
                ReadNodes(graph.Places);
            }
            else if (name == "LINKS")
            {
                hasLinks = true;
                ReadLinks(graph);
            }
            else
            {
                SkipGroup();
            }
        }

        if (!hasLinks)
        {
            throw input.Text.Truncated("without a LINKS section");
        }

        _vertices.Check();
    }

    private void ReadNodes(VertexPlaces places)
    {
        places.PlaneIsGeographic = true;
        int? code = null;
        for (var token = _tokens.Required(InSection); token is not ")"; token = _tokens.Required(InSection))
        {
            if (token is not "(")
            {
                code = _vertices.Declare(token);
            }
            else if (ReadNumbers() is [var longitude, var latitude] && code is not null)
            {
                places.Set(code.Value, longitude, latitude);
            }
        }
    }

    /// <summary>Reads to the end of a bracket that has just been opened, and keeps its first two values.</summary>
    private List<double> ReadNumbers()
    {
        List<double> numbers = [];
        for (var token = _tokens.Required(InSection); token is not ")"; token = _tokens.Required(InSection))
        {
            if (token is "(")
            {
                SkipGroup();
            }
            else if (numbers.Count < 2)
            {
                numbers.Add(VertexPlaces.Number(token.TrimEnd(',')));
            }
        }

        return numbers;
    }

    private void ReadLinks(GraphBuilder graph)
    {
        // Each link starts with its id, which is not needed.
        while (_tokens.Required(InSection) is not ")")
        {
            ReadLink(graph);
        }
    }

    private void ReadLink(GraphBuilder graph)
    {
        _tokens.Expect("(", "before a link's ends");
        var source = _vertices.Use(_tokens.Required(InSection));
        var target = _vertices.Use(_tokens.Required(InSection));
        var line = input.Text.Number;
        _tokens.Expect(")", "after a link's ends");
        foreach (var name in LinkValues)
        {
            _attributes.Set(name, _tokens.Required(InSection));
        }

        ReadModules();
        graph.Add(source, target, Direction.Undirected, _attributes.Take(), line);
    }

    /// <summary>Each module is a capacity and a cost.</summary>
    private void ReadModules()
    {
        const int FirstCost = 1;
        _tokens.Expect("(", "before a link's modules");
        var index = 0;
        for (var value = _tokens.Required(InSection); value is not ")"; value = _tokens.Required(InSection))
        {
            if (index == FirstCost)
            {
                _attributes.Set("cost", value);
            }

            index++;
        }
    }

    private void SkipGroup() => _tokens.SkipGroup("(", ")", InSection);
}
