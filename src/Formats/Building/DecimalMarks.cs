using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>Works out from a file's costs which mark is the decimal one, and which groups thousands.</summary>
internal sealed partial class DecimalMarks(LineReader text)
{
    private const string Choice = "set --decimal-mark to point or comma";

    // The first number such as 2.350, and the first such as 2,350.
    private MarkedNumber? _firstWithPoint;
    private MarkedNumber? _firstWithComma;

    // The first number that leaves no doubt about the decimal mark.
    private MarkedNumber? _certain;

    // Such a number, in a graph that was finished with its mark taken for decimals.
    private MarkedNumber? _assumed;

    /// <summary>The mark that a number such as 1,250.5 or 1,250,000 has shown to group thousands.</summary>
    public char? Grouping { get; private set; }

    /// <summary>Whether a number's only mark could mean either, as in 2,350, and no other has settled it.</summary>
    public bool IsDoubtful(ReadOnlySpan<char> value, char mark) =>
        mark != _certain?.Mark && mark != Grouping && Thousands().IsMatch(value);

    /// <param name="mark">The number's last point or comma.</param>
    /// <returns>The decimal mark to read it with. A doubtful mark counts as one for now.</returns>
    public char Note(ReadOnlySpan<char> value, char mark, int line)
    {
        var other = mark == '.' ? ',' : '.';
        if (mark == _certain?.Mark && !value.Contains(other))
        {
            return mark;
        }

        if (Thousands().IsMatch(value))
        {
            ref var first = ref mark == '.' ? ref _firstWithPoint : ref _firstWithComma;
            first ??= new MarkedNumber(value.ToString(), mark, line);
            return mark == Grouping ? other : mark;
        }

        var isGrouped = Grouped().IsMatch(value);
        var decimalMark = isGrouped && !value.Contains(other) ? other : mark;
        if (CostParser.LooksNumeric(value))
        {
            Prove(value, decimalMark, line);
        }

        if (isGrouped)
        {
            Grouping = decimalMark == '.' ? ',' : '.';
        }

        return decimalMark;
    }

    /// <summary>Holds the rest of the file to the reading of a graph that is finished.</summary>
    public void Settle()
    {
        CheckAgreement();
        if (_certain is null)
        {
            _assumed = _firstWithPoint ?? _firstWithComma;
        }
    }

    /// <summary>Refuses a file in which every comma could as well group thousands.</summary>
    /// <returns>A notice, if the same doubt hangs over its points.</returns>
    public string? Finish(bool pointIsDoubtful)
    {
        CheckAgreement();
        var first = _firstWithPoint ?? _firstWithComma;
        if (first is null || _certain is not null)
        {
            return null;
        }

        var quoted = Phrase.Quote(first.Text);
        if (first.Mark == ',')
        {
            throw text.ErrorAt(first.Line, $"the comma in {quoted} may mark decimals or thousands; {Choice}");
        }

        if (!pointIsDoubtful)
        {
            return null;
        }

        return $"read the point in {quoted} (line {first.Line}) as a decimal point; "
            + "if it groups thousands, set --decimal-mark comma";
    }

    private void Prove(ReadOnlySpan<char> value, char mark, int line)
    {
        var earlier = _certain ?? _assumed;
        if (earlier is not null && earlier.Mark != mark)
        {
            throw Disagreement(earlier, new MarkedNumber(value.ToString(), mark, line));
        }

        _certain ??= new MarkedNumber(value.ToString(), mark, line);
    }

    /// <summary>Two marks in one file need a number that shows one of them to group thousands.</summary>
    private void CheckAgreement()
    {
        var withPoint = _certain?.Mark == '.' ? _certain : _firstWithPoint;
        var withComma = _certain?.Mark == ',' ? _certain : _firstWithComma;
        if (Grouping is null && withPoint is not null && withComma is not null)
        {
            throw withPoint.Line <= withComma.Line
                ? Disagreement(withPoint, withComma)
                : Disagreement(withComma, withPoint);
        }
    }

    private InputException Disagreement(MarkedNumber first, MarkedNumber second) =>
        text.ErrorAt(
            second.Line,
            $"{Phrase.Quote(second.Text)} and {Phrase.Quote(first.Text)} (line {first.Line}) "
                + $"use different decimal marks; {Choice}"
        );

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}((,[0-9]{3})+(\.[0-9]*)?|(\.[0-9]{3})+(,[0-9]*)?)$")]
    private static partial Regex Grouped();

    private sealed record MarkedNumber(string Text, char Mark, int Line);
}
