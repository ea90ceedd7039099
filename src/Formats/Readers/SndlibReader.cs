using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>SNDlib's native format. Links are edges and demands are not; a link's weight is the cost of its first module.</summary>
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
        var (name, hasLinks) = ("", false);
        for (var token = _tokens.Next(); !token.IsEmpty; token = _tokens.Next())
        {
            if (token is not "(")
            {
                name = token.ToString();
            }
            else if (name == "NODES")
            {
                ReadNodes();
            }
            else if (name == "LINKS")
            {
                hasLinks = true;
                while (_tokens.Required(InSection) is not ")")
                {
                    ReadLink(graph);
                }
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

    private void ReadNodes()
    {
        for (var token = _tokens.Required(InSection); token is not ")"; token = _tokens.Required(InSection))
        {
            if (token is "(")
            {
                SkipGroup();
            }
            else
            {
                _vertices.Declare(token);
            }
        }
    }

    private void ReadLink(GraphBuilder graph)
    {
        _tokens.Expect("(", "before a link's ends");
        var (source, target, line) = (
            _vertices.Use(_tokens.Required(InSection)),
            _vertices.Use(_tokens.Required(InSection)),
            input.Text.Number
        );
        _tokens.Expect(")", "after a link's ends");
        foreach (var name in LinkValues)
        {
            _attributes.Set(name, _tokens.Required(InSection));
        }

        _tokens.Expect("(", "before a link's modules");
        for (var index = 0; _tokens.Required(InSection) is not ")" and var value; index++)
        {
            if (index == 1)
            {
                _attributes.Set("cost", value);
            }
        }

        graph.Add(source, target, Direction.Undirected, _attributes.Take(), line);
    }

    private void SkipGroup() => _tokens.SkipGroup("(", ")", InSection);
}
