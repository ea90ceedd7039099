using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>
/// The line "vertices edges [fmt [ncon]]". The digits of fmt announce vertex sizes, vertex weights and edge weights.
/// </summary>
/// <param name="VertexValues">How many numbers stand before the neighbours on each line.</param>
internal sealed record MetisHeader(long Vertices, long Edges, int VertexValues, bool HasWeights)
{
    public const string CommentMarks = "%#";

    /// <summary>Moves to the first line that is neither blank nor a comment.</summary>
    /// <returns>Null if there is none, or it is not a header.</returns>
    public static MetisHeader? Read(LineReader text)
    {
        if (!text.NextContent(CommentMarks))
        {
            return null;
        }

        var words = new Words(text);
        if (!Words.TryWhole(words.Next(), out var vertices) || !Words.TryWhole(words.Next(), out var edges))
        {
            return null;
        }

        var flags = words.Next().ToString().PadLeft(3, '0');
        if (flags.Length > 3 || flags.AsSpan().ContainsAnyExcept('0', '1'))
        {
            return null;
        }

        var constraints = 1L;
        if (words.Any && !Words.TryWhole(words.Next(), out constraints))
        {
            return null;
        }

        if (words.Any || constraints > FileLimits.MaxColumns)
        {
            return null;
        }

        var vertexSizes = flags[0] == '1' ? 1 : 0;
        var vertexWeights = flags[1] == '1' ? (int)Math.Max(constraints, 1) : 0;
        return new MetisHeader(vertices, edges, vertexSizes + vertexWeights, HasWeights: flags[2] == '1');
    }

    /// <summary>Moves to the next vertex's line. A blank line is a vertex without neighbours.</summary>
    public static bool NextVertex(LineReader text)
    {
        while (text.Next())
        {
            if (text.Line.TrimStart() is not ['%' or '#', ..])
            {
                return true;
            }
        }

        return false;
    }
}
