using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>A number, a range, or a list of both. It can be counted and searched without being expanded.</summary>
internal sealed partial class ValueSet
{
    private static readonly string[] RangeKeys = ["from", "to", "step"];

    private readonly Progression[] _parts;
    private Progression[]? _ranges;
    private HashSet<decimal>? _numbers;

    private ValueSet(Progression[] parts) => (_parts, Count) = (parts, parts.Sum(part => (double)part.Count));

    /// <summary>Counts a repeated value each time.</summary>
    public double Count { get; }

    /// <summary>Only a list can name a value twice.</summary>
    public bool MayRepeat => _parts.Length > 1;

    /// <returns>Null when there was a mistake.</returns>
    public static ValueSet? Read(Field field, Parameter parameter, Findings findings)
    {
        var before = findings.MistakeCount;
        var parts = field
            .Items(findings)
            .Select(item =>
                findings.Try(item.Line, () =>
                    item is MapNode range
                        ? ReadRange(range, parameter, findings)
                        : new Progression(ReadOne(item, parameter), Step: 1, Count: 1)
                )
            )
            .ToArray();
        return findings.MistakeCount == before ? new ValueSet(parts) : null;
    }

    public static decimal ReadOne(Node node, Parameter parameter) => ReadNumber(node, parameter, parameter.Parse);

    public IEnumerable<decimal> Expand()
    {
        foreach (var (first, step, count) in _parts)
        {
            for (var index = 0L; index < count; index++)
            {
                var value = first + (index * step);
                yield return value.Scale == 0 ? value : Units.Trim(value);
            }
        }
    }

    public bool Contains(decimal value)
    {
        _numbers ??= [.. _parts.Where(part => part.Count == 1).Select(part => part.First)];
        _ranges ??= [.. _parts.Where(part => part.Count > 1)];
        foreach (var range in _ranges)
        {
            if (range.Contains(value))
            {
                return true;
            }
        }

        return _numbers.Contains(value);
    }

    private static Progression ReadRange(MapNode range, Parameter parameter, Findings findings)
    {
        if (!range.HasOnly(RangeKeys, "a range", findings))
        {
            return default;
        }

        var from = ReadOne(
            range["from"]?.Value ?? throw new InputException($"the range of {parameter.Name} needs 'from'"),
            parameter
        );
        var to = ReadOne(
            range["to"]?.Value ?? throw new InputException($"the range of {parameter.Name} needs 'to'"),
            parameter
        );
        var stepParameter = parameter with { Name = $"the step of {parameter.Name}" };
        var step =
            range["step"] is { } given ? ReadNumber(given.Value, stepParameter, stepParameter.ParseUnchecked)
            : parameter.Kind == ParameterKind.Whole ? 1
            : throw new InputException($"the range of {parameter.Name} needs 'step'");
        if (step == 0 || Math.Sign(to - from) == -Math.Sign(step))
        {
            throw new InputException(
                $"the range of {parameter.Name} never gets from {parameter.Format(from)} to {parameter.Format(to)} in steps of {parameter.Format(step)}"
            );
        }

        return (double)(to - from) / (double)step < 1e19
            ? new Progression(from, step, decimal.Floor((to - from) / step) + 1)
            : throw new InputException($"the range of {parameter.Name} has more than 10^19 values");
    }

    private static decimal ReadNumber(Node node, Parameter parameter, Func<string, decimal> parse)
    {
        if (node is not ScalarNode { Text: { } text })
        {
            throw new Mistake(node.Line, $"{parameter.Name} needs a number, but has {node.Description}");
        }

        // In a list, 1,000 would quietly become 1 and 0. YAML versions also disagree on whether 010 is eight.
        if (
            PartOfGroupedDigits().IsMatch(text)
            || (parameter.Kind == ParameterKind.Whole && DottedThousands().IsMatch(text))
        )
        {
            throw new Mistake(
                node.Line,
                $"'{text}' in {parameter.Name} is ambiguous; write numbers without leading zeros or thousands separators"
            );
        }

        try
        {
            return parse(DigitSeparator().Replace(text, ""));
        }
        catch (InputException failure)
        {
            throw new Mistake(
                node.Line,
                failure.Message
                    + (
                        SeveralNumbers().IsMatch(text)
                            ? "; write a decimal as 0.5, a list as [1, 2] and a range as {from: 1, to: 9}"
                            : ""
                    )
            );
        }
    }

    [GeneratedRegex("^0[0-9]{2,}$")]
    private static partial Regex PartOfGroupedDigits();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}\.000$")]
    private static partial Regex DottedThousands();

    [GeneratedRegex("(?<=[0-9])_(?=[0-9])")]
    private static partial Regex DigitSeparator();

    [GeneratedRegex(@"[0-9] ?(\.\.|[-,;:]|to) ?[0-9]")]
    private static partial Regex SeveralNumbers();

    private readonly record struct Progression(decimal First, decimal Step, decimal Count)
    {
        private readonly decimal _last = First + ((Count - 1) * Step);

        public bool Contains(decimal value) =>
            value >= Math.Min(First, _last) && value <= Math.Max(First, _last) && (value - First) % Step == 0;
    }
}
