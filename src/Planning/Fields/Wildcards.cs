namespace CstGrid.Planning.Fields;

/// <summary>Matches one name against a pattern with <c>*</c>, <c>?</c>, <c>[a-z]</c> and <c>[!a-z]</c>.</summary>
internal static class Wildcards
{
    public static bool IsPattern(string text) => text.AsSpan().ContainsAny("*?[");

    public static bool Matches(ReadOnlySpan<char> pattern, ReadOnlySpan<char> name)
    {
        var inPattern = 0;
        var inName = 0;

        // After a mismatch, the latest star takes one more letter and matching starts again behind it.
        int? patternAfterStar = null;
        var nameAfterStar = 0;
        while (inName < name.Length)
        {
            var rest = pattern[inPattern..];
            if (rest.StartsWith('*'))
            {
                inPattern++;
                patternAfterStar = inPattern;
                nameAfterStar = inName;
            }
            else if (TryMatchLetter(rest, name[inName], out var elementLength))
            {
                inPattern += elementLength;
                inName++;
            }
            else if (patternAfterStar is not null)
            {
                nameAfterStar++;
                inPattern = patternAfterStar.Value;
                inName = nameAfterStar;
            }
            else
            {
                return false;
            }
        }

        return !pattern[inPattern..].ContainsAnyExcept('*');
    }

    /// <summary>Whether the pattern's first element, a letter, a question mark or a set, accepts the letter.</summary>
    private static bool TryMatchLetter(ReadOnlySpan<char> pattern, char letter, out int elementLength)
    {
        elementLength = 1;
        if (pattern.IsEmpty)
        {
            return false;
        }

        // A bracket that is never closed, or is closed at once, stands for itself.
        var isSet = pattern[0] == '[' && pattern.IndexOf(']') >= 2;
        if (!isSet)
        {
            return pattern[0] == '?' || pattern[0] == letter;
        }

        var close = pattern.IndexOf(']');
        elementLength = close + 1;
        var isNegated = pattern[1] is '!' or '^';
        return isNegated ? !SetContains(pattern[2..close], letter) : SetContains(pattern[1..close], letter);
    }

    private static bool SetContains(ReadOnlySpan<char> members, char letter)
    {
        while (!members.IsEmpty)
        {
            var isRange = members.Length >= 3 && members[1] == '-';
            var member = isRange ? members[..3] : members[..1];
            if (letter >= member[0] && letter <= member[^1])
            {
                return true;
            }

            members = members[member.Length..];
        }

        return false;
    }
}
