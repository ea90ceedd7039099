using System.Globalization;
using System.Text.Json;

namespace CstGrid.Core.Parameters;

/// <summary>Checked values for a list of parameters, with the defaults filled in.</summary>
public sealed class ParameterSet
{
    private ParameterSet(IReadOnlyList<(Parameter Parameter, decimal Value)> values) => Values = values;

    /// <summary>The parameters that have a value, in the order declared.</summary>
    public IReadOnlyList<(Parameter Parameter, decimal Value)> Values { get; }

    /// <param name="owner">For messages, such as "solver tabu".</param>
    /// <exception cref="InputException">A name is unknown or repeated, or a value is wrong.</exception>
    public static ParameterSet Parse(
        string owner,
        IReadOnlyList<Parameter> declared,
        IEnumerable<(string Name, string Text)> settings
    )
    {
        Dictionary<string, decimal> given = [];
        foreach (var (name, text) in settings)
        {
            var parameter = Find(owner, declared, name);
            if (!given.TryAdd(parameter.Name, parameter.Parse(text)))
            {
                throw new InputException($"{parameter.Name} is set twice");
            }
        }

        return Create(declared, given);
    }

    /// <param name="given">Checked values, by each parameter's own name.</param>
    public static ParameterSet Create(IReadOnlyList<Parameter> declared, IReadOnlyDictionary<string, decimal> given)
    {
        List<(Parameter, decimal)> values = [];
        foreach (var parameter in declared)
        {
            var liftedByTimeLimit =
                parameter.Name == Budget.Iterations.Name && given.ContainsKey(Budget.TimeLimit.Name);
            if (given.TryGetValue(parameter.Name, out var value))
            {
                values.Add((parameter, value));
            }
            else if (parameter.Default is { } fallback && !liftedByTimeLimit)
            {
                values.Add((parameter, fallback));
            }
        }

        return new ParameterSet(values);
    }

    public static ParameterSet FromJson(string owner, IReadOnlyList<Parameter> declared, string json)
    {
        using var document = JsonDocument.Parse(json);
        return Parse(
            owner,
            declared,
            document.RootElement.EnumerateObject().Select(property => (property.Name, property.Value.GetRawText()))
        );
    }

    public static Parameter Find(string owner, IReadOnlyList<Parameter> declared, string name) =>
        declared.FirstOrDefault(parameter => parameter.IsCalled(name))
        ?? throw new InputException(
            $"{owner} has no parameter '{name}'; {Spelling.Hint(name, declared.Select(parameter => parameter.Name))}"
        );

    public decimal? ValueOf(Parameter parameter)
    {
        for (var index = 0; index < Values.Count; index++)
        {
            if (Values[index].Parameter.Name == parameter.Name)
            {
                return Values[index].Value;
            }
        }

        return null;
    }

    public decimal Number(Parameter parameter) =>
        ValueOf(parameter) ?? throw new InputException($"{parameter.Name} must be set");

    public long Whole(Parameter parameter) => (long)Number(parameter);

    /// <summary>The stored form. Equal sets give equal text.</summary>
    public string ToJson() =>
        "{"
        + string.Join(
            ",",
            Values
                .OrderBy(entry => entry.Parameter.Key, StringComparer.Ordinal)
                .Select(entry =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"\"{entry.Parameter.Key}\":{Problems.Units.Trim(entry.Value)}"
                    )
                )
        )
        + "}";

    public override string ToString() =>
        string.Join(' ', Values.Select(entry => $"{entry.Parameter.Name}={entry.Parameter.Format(entry.Value)}"));
}
