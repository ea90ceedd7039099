using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>Reads one number of a sweep file, or throws a <see cref="MistakeException"/>.</summary>
internal static partial class NumberReading
{
    private const string NotationAdvice = "write a decimal as 0.5, a list as [1, 2] and a range as {from: 1, to: 9}";

    public static decimal Read(YamlValue value, Parameter parameter) => Read(value, parameter, parameter.Parse);

    /// <summary>A range's step has the parameter's kind but not its bounds: it may be negative, for one.</summary>
    public static decimal ReadStep(YamlValue value, Parameter parameter)
    {
        var step = parameter with { Name = $"the step of {parameter.Name}" };
        return Read(value, step, step.ParseUnchecked);
    }

    private static decimal Read(YamlValue value, Parameter parameter, Func<string, decimal> parse)
    {
        if (value is not YamlScalar { Text: string text })
        {
            throw new MistakeException(value.Line, $"{parameter.Name} needs a number, but has {value.Description}");
        }

        if (IsAmbiguous(text, parameter))
        {
            throw new MistakeException(
                value.Line,
                $"'{text}' in {parameter.Name} is ambiguous; "
                    + "write numbers without leading zeros or thousands separators"
            );
        }

        try
        {
            return parse(DigitSeparator().Replace(text, ""));
        }
        catch (InputException failure)
        {
            var message = SeveralNumbers().IsMatch(text) ? $"{failure.Message}; {NotationAdvice}" : failure.Message;
            throw new MistakeException(value.Line, message);
        }
    }

    // In a list, 1,000 would quietly become 1 and 0. YAML versions also disagree on whether 010 is eight.
    private static bool IsAmbiguous(string text, Parameter parameter)
    {
        if (PartOfGroupedDigits().IsMatch(text))
        {
            return true;
        }

        return parameter.Kind == ParameterKind.Whole && DottedThousands().IsMatch(text);
    }

    [GeneratedRegex("^0[0-9]{2,}$")]
    private static partial Regex PartOfGroupedDigits();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}\.000$")]
    private static partial Regex DottedThousands();

    [GeneratedRegex("(?<=[0-9])_(?=[0-9])")]
    private static partial Regex DigitSeparator();

    [GeneratedRegex(@"[0-9] ?(\.\.|[-,;:]|to) ?[0-9]")]
    private static partial Regex SeveralNumbers();
}
