using System.Text.Json;

namespace CstGrid.Core.Parameters;

/// <summary>Checked values for a list of parameters, with the defaults filled in.</summary>
public sealed class ParameterSet
{
    private ParameterSet(List<(Parameter Parameter, ParameterValue Value)> entries)
    {
        Entries = entries;
        Values =
        [
            .. entries.Where(entry => !entry.Value.IsScaled).Select(entry => (entry.Parameter, entry.Value.Number)),
        ];
    }

    /// <summary>The parameters that have a value, scaled or not, in the order declared.</summary>
    public IReadOnlyList<(Parameter Parameter, ParameterValue Value)> Entries { get; }

    /// <summary>The parameters that have the same value on every instance, in the order declared.</summary>
    public IReadOnlyList<(Parameter Parameter, decimal Value)> Values { get; }

    /// <summary>True when a value depends on the instance. <see cref="On"/> works such values out.</summary>
    public bool IsScaled => Values.Count < Entries.Count;

    /// <summary>Reads values as a user writes them.</summary>
    /// <param name="owner">For messages, such as "solver tabu".</param>
    /// <param name="declared">The parameters of a solver or generator.</param>
    /// <param name="settings">Such as <c>("time-limit", "5s")</c>.</param>
    /// <exception cref="InputException">A name is unknown or repeated, or a value is wrong.</exception>
    public static ParameterSet Parse(
        string owner,
        IReadOnlyList<Parameter> declared,
        IEnumerable<(string Name, string Text)> settings
    ) => Parse(owner, declared, settings, (parameter, text) => new ParameterValue(parameter.Parse(text)));

    /// <summary>Adds the defaults to values that <see cref="Parameter.Parse"/> has already checked.</summary>
    /// <param name="declared">The parameters of a solver or generator.</param>
    /// <param name="given">By each parameter's <see cref="Parameter.Name"/>.</param>
    /// <exception cref="ArgumentException">A given name is not declared.</exception>
    public static ParameterSet Create(IReadOnlyList<Parameter> declared, IReadOnlyDictionary<string, decimal> given) =>
        FromValues(declared, given.ToDictionary(entry => entry.Key, entry => new ParameterValue(entry.Value)));

    /// <summary>As <see cref="Create"/>, for values that may be scaled.</summary>
    /// <param name="declared">The parameters of a solver.</param>
    /// <param name="given">By each parameter's <see cref="Parameter.Name"/>.</param>
    /// <exception cref="ArgumentException">A given name is not declared.</exception>
    public static ParameterSet FromValues(
        IReadOnlyList<Parameter> declared,
        IReadOnlyDictionary<string, ParameterValue> given
    )
    {
        var unknown = given.Keys.FirstOrDefault(name => !declared.Any(parameter => parameter.Name == name));
        if (unknown is not null)
        {
            throw new ArgumentException($"No parameter is named '{unknown}'.", nameof(given));
        }

        var hasTimeLimit = given.ContainsKey(Budget.TimeLimit.Name);
        List<(Parameter, ParameterValue)> values = [];
        foreach (var parameter in declared)
        {
            var liftedByTimeLimit = hasTimeLimit && YieldsToTimeLimit(parameter, declared);
            if (given.TryGetValue(parameter.Name, out var value))
            {
                values.Add((parameter, value));
            }
            else if (parameter.Default is not null && !liftedByTimeLimit)
            {
                values.Add((parameter, new ParameterValue(parameter.Default.Value)));
            }
        }

        return new ParameterSet(values);
    }

    /// <summary>The set as a solver gets it on a graph of this size, with no value scaled.</summary>
    /// <exception cref="InputException">A scaled value comes to one outside its parameter's range.</exception>
    public ParameterSet On(int vertices, int edges)
    {
        if (!IsScaled)
        {
            return this;
        }

        List<(Parameter, ParameterValue)> entries = [];
        foreach (var (parameter, value) in Entries)
        {
            var number = value.On(parameter, vertices, edges);
            if (value.IsScaled && (number < parameter.Min || number > parameter.Max))
            {
                throw new InputException(
                    $"{parameter.Name}={value.Format(parameter)} comes to {parameter.Format(number)} "
                        + $"with {vertices} vertices and {edges} edges, "
                        + $"but must be from {parameter.Format(parameter.Min)} to {parameter.Format(parameter.Max)}"
                );
            }

            entries.Add((parameter, new ParameterValue(number)));
        }

        return new ParameterSet(entries);
    }

    /// <summary>The parameter's value, scaled or not. Null when it is unset.</summary>
    public ParameterValue? EntryOf(Parameter parameter)
    {
        for (var index = 0; index < Entries.Count; index++)
        {
            // A choice's position must not pass for a number of the same name, such as a budget.
            var (declared, value) = Entries[index];
            if (declared.Name == parameter.Name && IsChoice(declared) == IsChoice(parameter))
            {
                return value;
            }
        }

        return null;
    }

    /// <summary>Null when the parameter is unset. Of a choice, it is the position among the choices.</summary>
    /// <exception cref="InvalidOperationException">The value is scaled; call <see cref="On"/> first.</exception>
    public decimal? ValueOf(Parameter parameter)
    {
        var value = EntryOf(parameter);
        if (value is { IsScaled: true })
        {
            throw new InvalidOperationException($"The value of '{parameter.Name}' depends on the instance.");
        }

        return value?.Number;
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

    /// <summary>
    /// The stored form, in which a choice is a string and a scaled value is as <c>{"per_edge":0.5}</c>, or for a whole
    /// number as <c>{"per_vertex":0.1,"rounded":true}</c>. Equal sets give equal text.
    /// </summary>
    public string ToJson()
    {
        var members = Entries
            .OrderBy(entry => entry.Parameter.Key, StringComparer.Ordinal)
            .Select(entry => JsonMember(entry.Parameter, entry.Value));
        return "{" + string.Join(',', members) + "}";
    }

    /// <summary>Such as "iterations=1000 time-limit=5s".</summary>
    public override string ToString() =>
        string.Join(' ', Entries.Select(entry => $"{entry.Parameter.Name}={entry.Value.Format(entry.Parameter)}"));

    internal static ParameterSet Parse(
        string owner,
        IReadOnlyList<Parameter> declared,
        IEnumerable<(string Name, string Text)> settings,
        Func<Parameter, string, ParameterValue> parse
    )
    {
        Dictionary<string, ParameterValue> given = [];
        foreach (var (name, text) in settings)
        {
            var parameter = Find(owner, declared, name);
            var value = parse(parameter, text);
            if (!given.TryAdd(parameter.Name, value))
            {
                throw new InputException($"{parameter.Name} is set twice");
            }
        }

        return FromValues(declared, given);
    }

    internal static ParameterSet FromJson(string owner, IReadOnlyList<Parameter> declared, string json)
    {
        using var document = JsonDocument.Parse(json);
        var members = document.RootElement.EnumerateObject();
        return Parse(
            owner,
            declared,
            members.Select(member => (member.Name, TextOf(member.Value))),
            ParameterValue.Parse
        );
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

    private static string TextOf(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            foreach (var member in value.EnumerateObject())
            {
                if (ParameterValue.SuffixOfJsonKey(member.Name) is { } suffix)
                {
                    return $"{member.Value}{suffix}";
                }
            }
        }

        return value.ToString();
    }

    private static string JsonMember(Parameter parameter, ParameterValue value)
    {
        var text = parameter.ToArgument(value.Number);
        if (value.IsScaled)
        {
            // With this, the stored form alone says what the value comes to.
            var rounded = parameter.Kind == ParameterKind.Whole ? ",\"rounded\":true" : "";
            return $"\"{parameter.Key}\":{{\"{value.JsonKey()}\":{text}{rounded}}}";
        }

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
