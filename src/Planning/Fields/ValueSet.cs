using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>A number, a range, or a list of both. It can be counted and searched without being expanded.</summary>
internal sealed class ValueSet
{
    private readonly List<ValueRange> _parts;

    // The parts arranged for searching, on the first search: only exclusions need that.
    private readonly Lazy<(HashSet<ParameterValue> Lone, ValueRange[] Longer)> _index;

    private ValueSet(List<ValueRange> parts)
    {
        _parts = parts;
        _index = new(Index);
        Count = parts.Sum(part => part.Count);
    }

    public IReadOnlyList<ValueRange> Parts => _parts;

    /// <summary>Counts a repeated value each time. It is infinite with a continuum.</summary>
    public double Count { get; }

    /// <summary>Only a list can name a value twice.</summary>
    public bool MayRepeat => _parts.Count > 1;

    /// <returns>Null when there was a mistake.</returns>
    public static ValueSet? Read(
        YamlField field,
        Parameter parameter,
        Findings findings,
        ValueForms forms = ValueForms.Listed
    )
    {
        var mistakesBefore = findings.MistakeCount;
        List<ValueRange> parts = [];
        foreach (var item in field.Items(findings))
        {
            parts.AddRange(findings.Try(item.Line, () => RangeReading.Read(item, parameter, forms, findings)) ?? []);
        }

        return findings.MistakeCount == mistakesBefore ? new ValueSet(parts) : null;
    }

    /// <summary>Reads a key that several solvers have, each in its own way. A value must suit at least one.</summary>
    /// <returns>For each parameter the values that suit it, or null when there was a mistake.</returns>
    public static ValueSet[]? ReadForEach(YamlField field, IReadOnlyList<Parameter> parameters, Findings findings)
    {
        var mistakesBefore = findings.MistakeCount;
        List<ValueRange>[] parts = [.. parameters.Select(_ => new List<ValueRange>())];
        foreach (var item in field.Items(findings))
        {
            List<(int Line, string Message)> objections = [];
            foreach (var (index, parameter) in parameters.Index())
            {
                try
                {
                    parts[index].AddRange(RangeReading.Read(item, parameter, ValueForms.All, findings));
                }
                catch (MistakeException mistake)
                {
                    objections.Add((mistake.Line, mistake.Message));
                }
                catch (InputException failure) when (!findings.IsFull)
                {
                    objections.Add((item.Line, failure.Message));
                }
            }

            if (objections.Count == parameters.Count)
            {
                findings.AddMistake(objections[0].Line, objections[0].Message);
            }
        }

        return findings.MistakeCount == mistakesBefore ? [.. parts.Select(list => new ValueSet(list))] : null;
    }

    /// <summary>The values in the order written, without trailing zeros, since they appear in names.</summary>
    public IEnumerable<decimal> Expand() => _parts.SelectMany(part => part.Expand());

    /// <summary>As <see cref="Expand"/>, for values that may be scaled.</summary>
    public IEnumerable<ParameterValue> ExpandValues() =>
        _parts.SelectMany(part => part.Expand(), (part, number) => new ParameterValue(number, part.Scaling));

    public bool Contains(decimal number) => Contains(new ParameterValue(number));

    public bool Contains(ParameterValue value)
    {
        var (lone, longer) = _index.Value;
        foreach (var range in longer)
        {
            if (range.Scaling == value.Scaling && range.Contains(value.Number))
            {
                return true;
            }
        }

        return lone.Contains(value);
    }

    private (HashSet<ParameterValue> Lone, ValueRange[] Longer) Index()
    {
        var lone = _parts.Where(part => part.Count == 1).Select(part => new ParameterValue(part.First, part.Scaling));
        return ([.. lone], [.. _parts.Where(part => part.Count > 1)]);
    }
}
