using System.Globalization;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Parameters;

/// <summary>
/// One setting of a solver or generator. Validation, help, the JSON Schema and result columns follow from it.
/// </summary>
/// <param name="Name">In lower case, with hyphens between words.</param>
/// <param name="Kind">How a value is written.</param>
/// <param name="Default">Null when the parameter may stay unset. Durations are in seconds.</param>
/// <param name="Min">The least value allowed.</param>
/// <param name="Max">The greatest value allowed.</param>
/// <param name="Help">A sentence for users.</param>
public sealed record Parameter(string Name, ParameterKind Kind, decimal? Default, decimal Min, decimal Max, string Help)
{
    // Small enough to multiply by a unit without overflow.
    private const decimal LargestNumber = 1e20m;

    // "ms" comes before "s", which it ends with.
    private static readonly (string Suffix, decimal Seconds)[] TimeUnits =
    [
        ("ms", 0.001m),
        ("min", 60),
        ("s", 1),
        ("m", 60),
        ("h", 3600),
        ("d", 86400),
    ];

    /// <summary>Other names that users may give it.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>The names that a <see cref="ParameterKind.Choice"/> takes. Other kinds have none.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>The name as a JSON key or column.</summary>
    public string Key => Name.Replace('-', '_');

    /// <summary>Tells <see cref="Budget.Iterations"/> and its copies from a parameter that only has its name.</summary>
    internal bool IsIterationBudget { get; init; }

    /// <summary>Declares a parameter that takes one of several names.</summary>
    /// <param name="name">In lower case, with hyphens between words.</param>
    /// <param name="choices">Any texts. Case matters.</param>
    /// <param name="defaultChoice">Null when the parameter may stay unset.</param>
    /// <param name="help">A sentence for users.</param>
    /// <exception cref="InputException">A choice is blank or repeated, or the default is none of them.</exception>
    public static Parameter OfChoices(string name, IReadOnlyList<string> choices, string? defaultChoice, string help)
    {
        CheckChoices(name, choices);
        var parameter = new Parameter(name, ParameterKind.Choice, Default: null, Min: 0, Max: choices.Count - 1, help)
        {
            Choices = [.. choices],
        };
        return defaultChoice is null ? parameter : parameter with { Default = parameter.Parse(defaultChoice) };
    }

    /// <summary>Whether this is its name, its key or an alias, in any case.</summary>
    public bool IsCalled(string name) =>
        Aliases.Append(Name).Append(Key).Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Reads a value as a user writes it.</summary>
    /// <exception cref="InputException">The text is not a value of this kind within the range.</exception>
    public decimal Parse(string text) => Kind == ParameterKind.Choice ? PositionOf(text) : Check(ParseUnchecked(text));

    /// <summary>Reads a value of this kind without regard to the range, as the step of a range needs.</summary>
    /// <exception cref="InputException">The text is not a value of this kind.</exception>
    public decimal ParseUnchecked(string text)
    {
        if (Kind == ParameterKind.Choice)
        {
            return PositionOf(text);
        }

        var (digits, unit) = SplitOffUnit(text.Trim());
        var isNumber = decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        var fitsKind = Kind != ParameterKind.Whole || decimal.IsInteger(number);
        if (!isNumber || !fitsKind || Math.Abs(number) > LargestNumber)
        {
            throw new InputException($"{Name} must be {DescribeKind()}, not '{text}'");
        }

        return Units.Trim(number * unit);
    }

    /// <summary>Returns a value that is within the range, without trailing zeros.</summary>
    /// <exception cref="InputException">It is outside the range.</exception>
    public decimal Check(decimal value)
    {
        if (Kind == ParameterKind.Choice)
        {
            var isPosition = decimal.IsInteger(value) && value >= 0 && value < Choices.Count;
            return isPosition ? Units.Trim(value) : throw new InputException($"{Name} has no choice at {value}");
        }

        if (value < Min || value > Max)
        {
            throw new InputException($"{Name} must be from {Format(Min)} to {Format(Max)}, not {Format(value)}");
        }

        return Units.Trim(value);
    }

    /// <summary>Writes a value so that <see cref="Parse"/> reads it back.</summary>
    public string Format(decimal value) => Kind == ParameterKind.Duration ? ToArgument(value) + "s" : ToArgument(value);

    /// <summary>Writes a value for a program: a choice's name, or plain digits, which for a duration are seconds.</summary>
    public string ToArgument(decimal value) =>
        Kind == ParameterKind.Choice ? Choices[(int)value] : Units.Trim(value).ToString(CultureInfo.InvariantCulture);

    private static void CheckChoices(string name, IReadOnlyList<string> choices)
    {
        if (choices.Count == 0)
        {
            throw new InputException($"{name} needs at least one choice");
        }

        HashSet<string> seen = [];
        foreach (var choice in choices)
        {
            if (choice.Length == 0 || choice != choice.Trim() || choice.Any(char.IsControl))
            {
                throw new InputException(
                    $"each choice of {name} must be one line of text, with no space at its start or end"
                );
            }

            if (choice == "-")
            {
                throw new InputException(
                    $"{name} cannot have the choice '-', which tables and filters use for no value"
                );
            }

            if (!seen.Add(choice))
            {
                throw new InputException($"{name} lists the choice '{choice}' twice");
            }
        }
    }

    private int PositionOf(string text)
    {
        var choice = text.Trim();
        for (var position = 0; position < Choices.Count; position++)
        {
            if (Choices[position] == choice)
            {
                return position;
            }
        }

        throw new InputException($"{Name} has no choice '{choice}'; {Spelling.Hint(choice, Choices)}");
    }

    private (string Digits, decimal Unit) SplitOffUnit(string text)
    {
        if (Kind != ParameterKind.Duration)
        {
            return (text, 1);
        }

        foreach (var (suffix, seconds) in TimeUnits)
        {
            if (text.EndsWith(suffix, StringComparison.OrdinalIgnoreCase))
            {
                return (text[..^suffix.Length], seconds);
            }
        }

        return (text, 1);
    }

    private string DescribeKind() =>
        Kind switch
        {
            ParameterKind.Whole => "a whole number",
            ParameterKind.Number => "a number such as 0.5",
            _ => "a duration such as 500ms, 5s, 2m or 1h",
        };
}
