using CstGrid.Core.Parameters;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>Reads one choice of a sweep file letter for letter, whatever YAML would make of it.</summary>
internal static class ChoiceReading
{
    /// <returns>The choice's position.</returns>
    public static decimal Read(YamlValue value, Parameter parameter)
    {
        if (value is YamlScalar { Text: string text })
        {
            return parameter.Parse(text);
        }

        throw new MistakeException(
            value.Line,
            $"{parameter.Name} needs a choice, such as '{parameter.Choices[0]}', but has {value.Description}; "
                + "choices have no ranges, and one that YAML reads as something else, such as null, needs quotes"
        );
    }
}
