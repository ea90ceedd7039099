namespace CstGrid.Formats.Rows;

/// <summary>Python's tuples, such as (0, 1), which NetworkX writes as ids without quotes.</summary>
internal static class Tuples
{
    // Bounds the search for a closing bracket that never comes.
    private const int Longest = 256;

    /// <returns>The length of the tuple that the text starts with, or 0.</returns>
    public static int LengthAt(ReadOnlySpan<char> text)
    {
        var depth = 0;
        for (var index = 0; index < Math.Min(text.Length, Longest); index++)
        {
            if (text[index] == '(')
            {
                depth++;
            }
            else if (text[index] == ')')
            {
                depth--;
            }

            if (depth == 0)
            {
                var length = index + 1;
                return text[..length].Contains(", ", StringComparison.Ordinal) ? length : 0;
            }
        }

        return 0;
    }
}
