using System.Text.Json;

namespace CstGrid.Core.Parameters;

/// <summary>Checked values for a list of parameters, with the defaults filled in.</summary>
public sealed class ParameterSet
{
    private ParameterSet(IReadOnlyList<(Parameter Parameter, decimal Value)> values) => Values = values;

    /// <summary>The parameters that have a value, in the order declared.</summary>
    public IReadOnlyList<(Parameter Parameter, decimal Value)> Values { get; }

    /// <summary>Reads values as a user writes them.</summary>
    /// <param name="owner">For messages, such as "solver tabu".</param>
    /// <param name="declared">The parameters of a solver or generator.</param>
    /// <param name="settings">Such as <c>("time-limit", "5s")</c>.</param>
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
            var value = parameter.Parse(text);
            if (!given.TryAdd(parameter.Name, value))
            {
                throw new InputException($"{parameter.Name} is set twice");
            }
        }

        return Create(declared, given);
    }

    /// <summary>Adds the defaults to values that <see cref="Parameter.Parse"/> has already checked.</summary>
    /// <param name="declared">The parameters of a solver or generator.</param>
    /// <param name="given">By each parameter's <see cref="Parameter.Name"/>.</param>
    /// <exception cref="ArgumentException">A given name is not declared.</exception>
    public static ParameterSet Create(IReadOnlyList<Parameter> declared, IReadOnlyDictionary<string, decimal> given)
    {
        var unknown = given.Keys.FirstOrDefault(name => !declared.Any(parameter => parameter.Name == name));
        if (unknown is not null)
        {
            throw new ArgumentException($"No parameter is named '{unknown}'.", nameof(given));
        }

        var hasTimeLimit = given.ContainsKey(Budget.TimeLimit.Name);
        List<(Parameter, decimal)> values = [];
        foreach (var parameter in declared)
        {
            var liftedByTimeLimit = hasTimeLimit && YieldsToTimeLimit(parameter, declared);
            if (given.TryGetValue(parameter.Name, out var value))
            {
                values.Add((parameter, value));
            }
            else if (parameter.Default is not null && !liftedByTimeLimit)
            {
                values.Add((parameter, parameter.Default.Value));
            }
        }

        return new ParameterSet(values);
    }

    /// <summary>Null when the parameter is unset. Of a choice, it is the position among the choices.</summary>
    public decimal? ValueOf(Parameter parameter)
    {
        for (var index = 0; index < Values.Count; index++)
        {
            // A choice's position must not pass for a number of the same name, such as a budget.
            var (declared, value) = Values[index];
            if (declared.Name == parameter.Name && IsChoice(declared) == IsChoice(parameter))
            {
                return value;
            }
        }

        return null;
    }

    /// <summary>The name that was chosen. Null when the parameter is unset.</summary>
    /// <exception cref="ArgumentException">The parameter is not a choice.</exception>
    public string? ChoiceOf(Parameter parameter)
    {
        if (!IsChoice(parameter))
        {
            throw new ArgumentException($"The parameter '{parameter.Name}' is not a choice.", nameof(parameter));
        }

        var (declared, value) = Values.FirstOrDefault(entry => entry.Parameter.Name == parameter.Name);
        return declared?.Format(value);
    }

    /// <summary>The stored form, in which a choice is a string. Equal sets give equal text.</summary>
    public string ToJson()
    {
        var members = Values
            .OrderBy(entry => entry.Parameter.Key, StringComparer.Ordinal)
            .Select(entry => JsonMember(entry.Parameter, entry.Value));
        return "{" + string.Join(',', members) + "}";
    }

    /// <summary>Such as "iterations=1000 time-limit=5s".</summary>
    public override string ToString() =>
        string.Join(' ', Values.Select(entry => $"{entry.Parameter.Name}={entry.Parameter.Format(entry.Value)}"));

    internal static ParameterSet FromJson(string owner, IReadOnlyList<Parameter> declared, string json)
    {
        using var document = JsonDocument.Parse(json);
        var members = document.RootElement.EnumerateObject();
        return Parse(owner, declared, members.Select(member => (member.Name, member.Value.ToString())));
    }

    internal decimal Number(Parameter parameter) =>
        ValueOf(parameter) ?? throw new InputException($"{parameter.Name} must be set");

    internal long Whole(Parameter parameter) => (long)Number(parameter);

    private static bool IsChoice(Parameter parameter) => parameter.Kind == ParameterKind.Choice;

    // An outside program always has a time limit, and expects each of its own parameters whatever that limit is.
    private static bool YieldsToTimeLimit(Parameter parameter, IReadOnlyList<Parameter> declared)
    {
        if (parameter.Name != Budget.Iterations.Name)
        {
            return false;
        }

        var isAlwaysTimed = declared.Any(other => other.Name == Budget.TimeLimit.Name && other.Default is not null);
        return parameter.IsIterationBudget || !isAlwaysTimed;
    }

    private static Parameter Find(string owner, IReadOnlyList<Parameter> declared, string name)
    {
        var found = declared.FirstOrDefault(parameter => parameter.IsCalled(name));
        if (found is null)
        {
            var hint = Spelling.Hint(name, declared.Select(parameter => parameter.Name));
            throw new InputException($"{owner} has no parameter '{name}'; {hint}");
        }

        return found;
    }

    private static string JsonMember(Parameter parameter, decimal value)
    {
        var text = parameter.ToArgument(value);
        return $"\"{parameter.Key}\":{(IsChoice(parameter) ? JsonString(text) : text)}";
    }

    // This text is a key in the database, and what .NET's encoders escape may change with its version.
    private static string JsonString(string text) => $"\"{string.Concat(text.Select(JsonEscaped))}\"";

    private static string JsonEscaped(char letter) =>
        letter switch
        {
            '"' or '\\' => $"\\{letter}",
            < ' ' => $"\\u{(int)letter:x4}",
            _ => letter.ToString(),
        };
}
