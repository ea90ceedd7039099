using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>Reads one item of a list of values: a number, a choice, a range, or scaled ones of these.</summary>
internal static class RangeReading
{
    public const string PerVertex = "per-vertex";
    public const string PerEdge = "per-edge";

    private const double MaxCount = 1e19;

    private static readonly string[] Keys = ["from", "to", "step", "factor", "log"];

    /// <returns>Nothing when a map has unknown keys, which are recorded. Other mistakes are thrown.</returns>
    public static List<ValueRange> Read(YamlValue value, Parameter parameter, ValueForms forms, Findings findings)
    {
        if (parameter.Kind == ParameterKind.Choice)
        {
            return [NumberRange.Of(ChoiceReading.Read(value, parameter))];
        }

        if (value is not YamlMap map)
        {
            RefuseScaledText(value, parameter, forms);
            return [NumberRange.Of(NumberReading.Read(value, parameter))];
        }

        if ((map[PerVertex] ?? map[PerEdge]) is { } scaled)
        {
            return ReadScaled(map, scaled, parameter, forms, findings);
        }

        string[] keys = forms.HasFlag(ValueForms.Scaled) ? [.. Keys, PerVertex, PerEdge] : Keys;
        return UnknownKeys.Check(map, keys, "a range", findings) ? [ReadRange(map, parameter, forms, findings)] : [];
    }

    // Tables and the command line write a scaled value in this way, so it may be copied from there.
    private static void RefuseScaledText(YamlValue value, Parameter parameter, ValueForms forms)
    {
        var parts = (value as YamlScalar)?.Text?.Split('/', StringSplitOptions.TrimEntries);
        if (forms.HasFlag(ValueForms.Scaled) && parts is [var rate, "vertex" or "edge"])
        {
            throw new MistakeException(value.Line, $"write {parameter.Name} as {{per-{parts[1]}: {rate}}} here");
        }
    }

    private static List<ValueRange> ReadScaled(
        YamlMap map,
        YamlField scaled,
        Parameter parameter,
        ValueForms forms,
        Findings findings
    )
    {
        if (!forms.HasFlag(ValueForms.Scaled))
        {
            throw new MistakeException(
                scaled.Line,
                $"{parameter.Name} cannot be {scaled.Key} here; only a solver's parameter can be scaled, and only once"
            );
        }

        if (map.Fields.FirstOrDefault(field => field != scaled) is { } other)
        {
            throw new MistakeException(
                other.Line,
                $"'{other.WrittenKey}' cannot stand beside '{scaled.WrittenKey}'; write a range as "
                    + $"{{{scaled.Key}: {{from: 1, to: 2, step: 0.5}}}}, "
                    + $"and both kinds as [{{{PerVertex}: 1}}, {{{PerEdge}: 1}}]"
            );
        }

        var scaling = scaled.Key == PerVertex ? Scaling.PerVertex : Scaling.PerEdge;
        var rate = ParameterValue.RateOf(parameter) with { Name = $"{parameter.Name} {scaled.Key}" };
        var ranges = scaled.Items(findings).SelectMany(item => Read(item, rate, forms & ~ValueForms.Scaled, findings));
        return [.. ranges.Select(range => range with { Scaling = scaling })];
    }

    private static ValueRange ReadRange(YamlMap range, Parameter parameter, ValueForms forms, Findings findings)
    {
        var from = NumberReading.Read(Required(range, "from", parameter), parameter);
        var to = NumberReading.Read(Required(range, "to", parameter), parameter);
        var isLogarithmic = range["log"]?.Switch(findings) ?? false;
        if (range["step"] is { } step)
        {
            if (isLogarithmic || range["factor"] is not null)
            {
                var other = isLogarithmic ? "log" : "factor";
                throw new InputException($"the range of {parameter.Name} has both 'step' and '{other}'; keep one");
            }

            return Stepped(from, to, NumberReading.ReadStep(step.Value, parameter), parameter);
        }

        if (range["factor"] is { } factor)
        {
            return Geometric(from, to, ReadFactor(factor.Value, parameter), parameter);
        }

        if (parameter.Kind == ParameterKind.Whole && !isLogarithmic)
        {
            return Stepped(from, to, step: 1, parameter);
        }

        if (!forms.HasFlag(ValueForms.Stepless))
        {
            var needed = isLogarithmic ? "'factor' in place of 'log'" : "'step'";
            throw new InputException($"the range of {parameter.Name} needs {needed}");
        }

        return Stepless(range.Line, from, to, isLogarithmic, parameter);
    }

    private static NumberRange Stepped(decimal from, decimal to, decimal step, Parameter parameter)
    {
        if (step == 0 || Math.Sign(to - from) == -Math.Sign(step))
        {
            throw NeverGets(from, to, $"in steps of {parameter.Format(step)}", parameter);
        }

        // In doubles, since so large a quotient may not fit a decimal.
        if ((double)(to - from) / (double)step >= MaxCount)
        {
            throw new InputException($"the range of {parameter.Name} has more than 10^19 values");
        }

        return new NumberRange(from, step, decimal.Floor((to - from) / step) + 1);
    }

    private static GeometricRange Geometric(decimal from, decimal to, decimal factor, Parameter parameter)
    {
        CheckPositive(from, to, "factor", parameter);
        if (factor <= 0 || factor == 1 || Math.Sign(to - from) == -Math.Sign(factor - 1))
        {
            throw NeverGets(from, to, $"by a factor of {factor}", parameter);
        }

        var terms = Math.Abs(Math.Log((double)to / (double)from) / Math.Log((double)factor));
        if (from != to && !(terms < GeometricRange.MaxTerms))
        {
            throw new InputException(
                $"the range of {parameter.Name} takes more than {GeometricRange.MaxTerms:N0} steps; "
                    + "choose a factor further from 1"
            );
        }

        return new GeometricRange(from, to, factor, parameter.Kind == ParameterKind.Whole);
    }

    private static ValueRange Stepless(int line, decimal from, decimal to, bool isLogarithmic, Parameter parameter)
    {
        if (isLogarithmic)
        {
            CheckPositive(from, to, "log", parameter);
        }

        if (from > to)
        {
            throw new InputException(
                $"the range of {parameter.Name} has no step, so 'from' must be its lower end; swap 'from' and 'to'"
            );
        }

        var isWhole = parameter.Kind == ParameterKind.Whole;
        return from == to ? NumberRange.Of(from) : new SteplessRange(line, from, to, isWhole, isLogarithmic);
    }

    private static decimal ReadFactor(YamlValue value, Parameter parameter)
    {
        var name = $"the factor of {parameter.Name}";
        var factor = new Parameter(name, ParameterKind.Number, Default: null, decimal.MinValue, decimal.MaxValue, "");
        return NumberReading.Read(value, factor);
    }

    private static void CheckPositive(decimal from, decimal to, string key, Parameter parameter)
    {
        if (from <= 0 || to <= 0)
        {
            throw new InputException($"the range of {parameter.Name} has '{key}', so both its ends must be above 0");
        }
    }

    private static InputException NeverGets(decimal from, decimal to, string how, Parameter parameter) =>
        new($"the range of {parameter.Name} never gets from {parameter.Format(from)} to {parameter.Format(to)} {how}");

    private static YamlValue Required(YamlMap range, string key, Parameter parameter) =>
        range[key]?.Value ?? throw new InputException($"the range of {parameter.Name} needs '{key}'");
}
