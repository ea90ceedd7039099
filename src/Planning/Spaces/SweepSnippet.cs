using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;
using CstGrid.Planning.Fields;

namespace CstGrid.Planning.Spaces;

/// <summary>Writes a parameter set as a sweep file's <c>solvers</c>, which read back to the same set.</summary>
public static partial class SweepSnippet
{
    /// <summary>Has the defaults too, so that it keeps its meaning if they change. It ends with a line break.</summary>
    public static string Of(SolverSetting setting)
    {
        var text = new StringBuilder($"solvers:\n  - solver: {Scalar(setting.Solver.Name)}\n");
        foreach (var (parameter, value) in setting.Parameters.Entries)
        {
            text.Append("    ")
                .Append(Scalar(parameter.Name))
                .Append(": ")
                .Append(Value(parameter, value))
                .Append('\n');
        }

        return text.ToString();
    }

    private static string Value(Parameter parameter, ParameterValue value)
    {
        var text = parameter.Format(value.Number);
        return value.Scaling switch
        {
            Scaling.PerVertex => $"{{{RangeReading.PerVertex}: {text}}}",
            Scaling.PerEdge => $"{{{RangeReading.PerEdge}: {text}}}",
            _ => parameter.Kind == ParameterKind.Choice ? Scalar(text) : text,
        };
    }

    private static string Scalar(string text) =>
        PlainWord().IsMatch(text) ? text : $"\"{string.Concat(text.EnumerateRunes().Select(Escaped))}\"";

    private static string Escaped(Rune letter)
    {
        if (letter.Value is '"' or '\\')
        {
            return $"\\{letter}";
        }

        var isVisible = Rune.IsLetterOrDigit(letter) && letter.IsBmp;
        if (isVisible || letter.Value is >= ' ' and <= '~')
        {
            return letter.ToString();
        }

        return (letter.IsBmp ? "\\u" : "\\U")
            + letter.Value.ToString(letter.IsBmp ? "X4" : "X8", CultureInfo.InvariantCulture);
    }

    // A word that no version of YAML reads as anything but text.
    [GeneratedRegex(@"^(?!(?i:null|true|false|yes|no|on|off|y|n)\z)[A-Za-z][A-Za-z0-9_-]*\z")]
    private static partial Regex PlainWord();
}
