using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>The vertices of a format that lists them, before or after the edges that use them.</summary>
internal sealed class DeclaredVertices(GraphInput input)
{
    // For the code of each id that edges have used but nothing has declared yet, the line of its first use.
    private readonly Dictionary<int, int> _undeclaredSince = [];
    private bool _anyDeclared;

    public VertexIds Ids { get; } = new(input.Text);

    /// <returns>The id's code.</returns>
    public int Declare(ReadOnlySpan<char> id)
    {
        var countBefore = Ids.Count;
        var code = Ids.CodeOf(id);
        var isKnown = Ids.Count == countBefore;
        if (isKnown)
        {
            var wasOnlyUsed = _undeclaredSince.Remove(code);
            if (!wasOnlyUsed)
            {
                throw input.Text.Error($"the vertex {Phrase.Quote(id)} is declared twice");
            }
        }

        _anyDeclared = true;
        input.CheckSize(Ids.Count, 0);
        input.Text.Progress.Vertices = Ids.Count;
        return code;
    }

    public int Use(ReadOnlySpan<char> id)
    {
        var countBefore = Ids.Count;
        var code = Ids.CodeOf(id);
        if (Ids.Count > countBefore)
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
