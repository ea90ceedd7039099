using CstGrid.Core.Parameters;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Fields;

/// <summary>Every combination of the values that one entry gives to a solver's or a generator's parameters.</summary>
internal sealed class ParameterGrid(IReadOnlyList<Parameter> declared, IReadOnlyDictionary<string, ValueSet> given)
{
    public double Count { get; } = given.Values.Aggregate(1.0, (product, values) => product * values.Count);

    /// <param name="otherKeys">The entry's keys that are not parameters.</param>
    /// <returns>Null when there was a mistake.</returns>
    public static ParameterGrid? Read(
        MapNode entry,
        string owner,
        IReadOnlyList<Parameter> declared,
        IReadOnlyList<string> otherKeys,
        Findings findings
    )
    {
        var before = findings.MistakeCount;
        Dictionary<string, ValueSet> given = [];
        foreach (var field in entry.Fields.Where(field => !otherKeys.Contains(field.Key)))
        {
            if (declared.FirstOrDefault(parameter => parameter.IsCalled(field.Key)) is not { } parameter)
            {
                field.Reject([.. declared.Select(known => known.Name), .. otherKeys], owner, findings);
            }
            else if (ValueSet.Read(field, parameter, findings) is { } values && !given.TryAdd(parameter.Name, values))
            {
                findings.Add(field.Line, $"{parameter.Name} is set twice, here as '{field.Written}'");
            }
        }

        return findings.MistakeCount == before ? new ParameterGrid(declared, given) : null;
    }

    /// <summary>The parameter declared last changes fastest, whatever the order in the file.</summary>
    public IEnumerable<ParameterSet> Expand()
    {
        var axes = declared
            .Where(parameter => given.ContainsKey(parameter.Name))
            .Select(parameter => (parameter.Name, Values: given[parameter.Name].Expand().ToArray()))
            .Reverse()
            .ToArray();
        Dictionary<string, decimal> chosen = [];
        for (var combination = 0; combination < Count; combination++)
        {
            var rest = combination;
            foreach (var (name, values) in axes)
            {
                (rest, var position) = Math.DivRem(rest, values.Length);
                chosen[name] = values[position];
            }

            yield return ParameterSet.Create(declared, chosen);
        }
    }
}
