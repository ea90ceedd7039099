using CstGrid.Core.Parameters;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>Every combination of the values that one entry gives to a solver's or a generator's parameters.</summary>
internal sealed class ParameterCombinations(
    IReadOnlyList<Parameter> declared,
    IReadOnlyDictionary<string, ValueSet> given
)
{
    /// <summary>By each parameter's name.</summary>
    public IReadOnlyDictionary<string, ValueSet> Given => given;

    public double Count { get; } = given.Values.Aggregate(1.0, (product, values) => product * values.Count);

    /// <param name="owner">What has the parameters, for messages.</param>
    /// <param name="otherKeys">The entry's keys that are not parameters.</param>
    /// <returns>Null when there was a mistake.</returns>
    public static ParameterCombinations? Read(
        YamlMap entry,
        string owner,
        IReadOnlyList<Parameter> declared,
        IReadOnlyList<string> otherKeys,
        Findings findings,
        ValueForms forms = ValueForms.Listed
    )
    {
        var mistakesBefore = findings.MistakeCount;
        Dictionary<string, ValueSet> given = [];
        foreach (var field in entry.Fields.Where(field => !otherKeys.Contains(field.Key)))
        {
            var parameter = declared.FirstOrDefault(known => known.IsCalled(field.Key));
            if (parameter is null)
            {
                var knownKeys = declared.Select(known => known.Name).Concat(otherKeys);
                UnknownKeys.Report(field, knownKeys, owner, findings);
                continue;
            }

            var values = ValueSet.Read(field, parameter, findings, forms);
            if (values is not null && !given.TryAdd(parameter.Name, values))
            {
                findings.AddMistake(field.Line, $"{parameter.Name} is set twice, here as '{field.WrittenKey}'");
            }
        }

        return findings.MistakeCount == mistakesBefore ? new ParameterCombinations(declared, given) : null;
    }

    /// <summary>The parameter declared last changes fastest, whatever the order in the file.</summary>
    public IEnumerable<ParameterSet> Expand()
    {
        List<(string Name, ParameterValue[] Values)> fastestFirst = [];
        foreach (var parameter in declared.Reverse())
        {
            if (given.TryGetValue(parameter.Name, out var values))
            {
                fastestFirst.Add((parameter.Name, values.ExpandValues().ToArray()));
            }
        }

        Dictionary<string, ParameterValue> chosen = [];
        for (var combination = 0; combination < Count; combination++)
        {
            // The combination's number has one digit for each parameter, whose base is its number of values.
            var digits = combination;
            foreach (var (name, values) in fastestFirst)
            {
                chosen[name] = values[digits % values.Length];
                digits /= values.Length;
            }

            yield return ParameterSet.FromValues(declared, chosen);
        }
    }
}
