using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>The line "vertices edges [fmt [ncon]]". The digits of fmt announce vertex sizes, vertex weights and edge weights.</summary>
/// <param name="VertexValues">How many numbers stand before the neighbours on each line.</param>
internal sealed record MetisHeader(long Vertices, long Edges, int VertexValues, bool HasWeights)
{
    public static MetisHeader? Parse(Words words)
    {
        if (!Words.TryWhole(words.Next(), out var vertices) || !Words.TryWhole(words.Next(), out var edges))
        {
            return null;
        }

        var flags = words.Next().ToString().PadLeft(3, '0');
        var constraints = 1L;
        return
            flags.Length > 3
            || flags.AsSpan().ContainsAnyExcept('0', '1')
            || (words.Any && !Words.TryWhole(words.Next(), out constraints))
            || words.Any
            || constraints > FileLimits.MaxColumns
            ? null
            : new MetisHeader(
                vertices,
                edges,
                flags[0] - '0' + ((flags[1] - '0') * (int)Math.Max(constraints, 1)),
                flags[2] == '1'
            );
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
