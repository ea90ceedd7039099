using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>A number, a range, or a list of both. It can be counted and searched without being expanded.</summary>
internal sealed class ValueSet
{
    private readonly List<NumberRange> _parts;

    // The parts arranged for searching, on the first search: only exclusions need that.
    private HashSet<decimal>? _loneNumbers;
    private NumberRange[]? _longerRanges;

    private ValueSet(List<NumberRange> parts)
    {
        _parts = parts;
        Count = parts.Sum(part => (double)part.Count);
    }

    /// <summary>Counts a repeated value each time.</summary>
    public double Count { get; }

    /// <summary>Only a list can name a value twice.</summary>
    public bool MayRepeat => _parts.Count > 1;

    /// <returns>Null when there was a mistake.</returns>
    public static ValueSet? Read(YamlField field, Parameter parameter, Findings findings)
    {
        var mistakesBefore = findings.MistakeCount;
        List<NumberRange> parts = [];
        foreach (var item in field.Items(findings))
        {
            var part = findings.Try(item.Line, () => NumberRange.Read(item, parameter, findings));
            if (part is not null)
            {
                parts.Add(part);
            }
        }

        return findings.MistakeCount == mistakesBefore ? new ValueSet(parts) : null;
    }

    /// <summary>Reads a key that several solvers have, each in its own way. A value must suit at least one.</summary>
    /// <returns>For each parameter the values that suit it, or null when there was a mistake.</returns>
    public static ValueSet[]? ReadForEach(YamlField field, IReadOnlyList<Parameter> parameters, Findings findings)
    {
        var mistakesBefore = findings.MistakeCount;
        List<NumberRange>[] parts = [.. parameters.Select(_ => new List<NumberRange>())];
        foreach (var item in field.Items(findings))
        {
            List<(int Line, string Message)> objections = [];
            foreach (var (index, parameter) in parameters.Index())
            {
                try
                {
                    if (NumberRange.Read(item, parameter, findings) is { } part)
                    {
                        parts[index].Add(part);
                    }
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
        _loneNumbers ??= _parts.Where(part => part.Count == 1).Select(part => part.First).ToHashSet();
        _longerRanges ??= _parts.Where(part => part.Count > 1).ToArray();
        foreach (var range in _longerRanges)
        {
            if (range.Contains(value))
            {
                return true;
            }
        }

        return _loneNumbers.Contains(value);
    }
}
