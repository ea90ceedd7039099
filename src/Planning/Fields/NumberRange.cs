using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>Evenly spaced numbers. A lone number, or a choice's position, is a range of one.</summary>
internal sealed record NumberRange(decimal First, decimal Step, decimal Count)
{
    private const double MaxCount = 1e19;

    private static readonly string[] Keys = ["from", "to", "step"];

    private readonly decimal _last = First + ((Count - 1) * Step);

    /// <summary>Reads a number, a choice, or a map of <c>from</c>, <c>to</c> and <c>step</c>.</summary>
    /// <returns>Null when the map has unknown keys, which are recorded. Other mistakes are thrown.</returns>
    public static NumberRange? Read(YamlValue value, Parameter parameter, Findings findings)
    {
        if (parameter.Kind == ParameterKind.Choice)
        {
            return new NumberRange(ChoiceReading.Read(value, parameter), Step: 1, Count: 1);
        }

        if (value is not YamlMap range)
        {
            return new NumberRange(NumberReading.Read(value, parameter), Step: 1, Count: 1);
        }

        if (!UnknownKeys.Check(range, Keys, "a range", findings))
        {
            return null;
        }

        var from = NumberReading.Read(Required(range, "from", parameter), parameter);
        var to = NumberReading.Read(Required(range, "to", parameter), parameter);
        var step = ReadStep(range, parameter);
        if (step == 0 || Math.Sign(to - from) == -Math.Sign(step))
        {
            throw new InputException(
                $"the range of {parameter.Name} never gets from {parameter.Format(from)} to {parameter.Format(to)} "
                    + $"in steps of {parameter.Format(step)}"
            );
        }

        // In doubles, since so large a quotient may not fit a decimal.
        if ((double)(to - from) / (double)step >= MaxCount)
        {
            throw new InputException($"the range of {parameter.Name} has more than 10^19 values");
        }

        var count = decimal.Floor((to - from) / step) + 1;
        return new NumberRange(from, step, count);
    }

    public bool Contains(decimal value)
    {
        var isWithinEnds = value >= Math.Min(First, _last) && value <= Math.Max(First, _last);
        return isWithinEnds && (value - First) % Step == 0;
    }

    private static decimal ReadStep(YamlMap range, Parameter parameter)
    {
        if (range["step"] is null && parameter.Kind == ParameterKind.Whole)
        {
            return 1;
        }

        return NumberReading.ReadStep(Required(range, "step", parameter), parameter);
    }

    private static YamlValue Required(YamlMap range, string key, Parameter parameter)
    {
        var field = range[key];
        if (field is null)
        {
            throw new InputException($"the range of {parameter.Name} needs '{key}'");
        }

        return field.Value;
    }
}
