using System.Globalization;
using CstGrid.Core.Problems;

namespace CstGrid.Core.Parameters;

public enum ParameterKind
{
    Whole,
    Number,
    Duration,
}

/// <summary>One setting of a solver or generator. Validation, help, the JSON Schema and result columns follow from it.</summary>
/// <param name="Default">Null when the parameter may stay unset. Durations are in seconds.</param>
public sealed record Parameter(string Name, ParameterKind Kind, decimal? Default, decimal Min, decimal Max, string Help)
{
    private static readonly (string Suffix, decimal Seconds)[] TimeUnits =
    [
        ("ms", 0.001m),
        ("min", 60),
        ("s", 1),
        ("m", 60),
        ("h", 3600),
        ("d", 86400),
    ];

    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>The name as a JSON key or column.</summary>
    public string Key => Name.Replace('-', '_');

    public bool IsCalled(string name) =>
        Aliases.Append(Name).Append(Key).Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <exception cref="InputException">The text is not a value of this kind within the range.</exception>
    public decimal Parse(string text) => Check(ParseUnchecked(text));

    /// <summary>Reads a value of this kind without regard to the range, as the step of a range needs.</summary>
    public decimal ParseUnchecked(string text)
    {
        var digits = text.Trim();
        var unit =
            Kind == ParameterKind.Duration
                ? TimeUnits.FirstOrDefault(
                    unit => digits.EndsWith(unit.Suffix, StringComparison.OrdinalIgnoreCase),
                    (Suffix: "", Seconds: 1)
                )
                : (Suffix: "", Seconds: 1);
        if (
            !decimal.TryParse(
                digits[..^unit.Suffix.Length],
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            )
            || Math.Abs(number) > 1e20m
            || (Kind == ParameterKind.Whole && !decimal.IsInteger(number))
        )
        {
            var wanted = Kind switch
            {
                ParameterKind.Whole => "a whole number",
                ParameterKind.Number => "a number such as 0.5",
                _ => "a duration such as 500ms, 5s, 2m or 1h",
            };
            throw new InputException($"{Name} must be {wanted}, not '{text}'");
        }

        return Units.Trim(number * unit.Seconds);
    }

    public decimal Check(decimal value) =>
        value >= Min && value <= Max
            ? Units.Trim(value)
            : throw new InputException($"{Name} must be from {Format(Min)} to {Format(Max)}, not {Format(value)}");

    public string Format(decimal value) =>
        Units.Trim(value).ToString(CultureInfo.InvariantCulture) + (Kind == ParameterKind.Duration ? "s" : "");
}
