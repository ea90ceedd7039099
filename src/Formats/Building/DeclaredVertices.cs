using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>The vertices of a format that lists them, before or after the edges that use them.</summary>
internal sealed class DeclaredVertices(GraphInput input)
{
    private readonly Dictionary<int, int> _undeclaredSince = [];
    private bool _anyDeclared;

    public VertexIds Ids { get; } = new(input.Text);

    public void Declare(ReadOnlySpan<char> id)
    {
        var known = Ids.Count;
        var code = Ids.CodeOf(id);
        if (Ids.Count == known && !_undeclaredSince.Remove(code))
        {
            throw input.Text.Error($"the vertex {Phrase.Quote(id)} is declared twice");
        }

        _anyDeclared = true;
        input.CheckSize(Ids.Count, 0);
    }

    public int Use(ReadOnlySpan<char> id)
    {
        var known = Ids.Count;
        var code = Ids.CodeOf(id);
        if (Ids.Count > known)
        {
            _undeclaredSince.Add(code, input.Text.Number);
        }

        return code;
    }

    /// <summary>A file that declares no vertex at all leaves it to its edges.</summary>
    public void Check()
    {
        if (_anyDeclared && _undeclaredSince.Count > 0)
        {
            var (code, line) = _undeclaredSince.MinBy(entry => entry.Value);
            throw input.Text.ErrorAt(
                line,
                $"the edge ends at {Phrase.Quote(Ids.NameOf(code))}, which is not among the file's vertices"
            );
        }
    }
}
