using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Core.Parameters;

namespace CstGrid.Analysis.Judging;

/// <summary>A column that describes instances or settings, by which runs can be grouped or chosen.</summary>
internal sealed class Dimension
{
    private readonly Dictionary<object, int> _places = [];

    /// <param name="values">One for each instance, or else for each setting; null where it does not apply.</param>
    public Dimension(
        string name,
        ColumnType type,
        bool ofInstance,
        IEnumerable<object?> values,
        Parameter? parameter = null
    )
    {
        Column = new Column(name, type);
        OfInstance = ofInstance;
        Values = [.. values];
        Parameter = parameter;

        var distinct = Values.OfType<object>().Distinct();
        Levels = [.. type == ColumnType.Text && parameter is null ? distinct : Sorted(distinct)];
        foreach (var level in Levels)
        {
            _places.Add(level, _places.Count);
        }
    }

    public Column Column { get; }

    public string Name => Column.Name;

    /// <summary>The name as a sweep file spells it.</summary>
    public string Title => Name.Replace('_', '-');

    public DisplayColumn DisplayColumn =>
        new(Title.Replace("-", "-\n", StringComparison.Ordinal), Column.Type != ColumnType.Text)
        {
            IsParameter = Parameter is not null,
        };

    /// <summary>True when it describes instances, and false when it describes settings.</summary>
    public bool OfInstance { get; }

    /// <summary>Set when this is a solver's parameter.</summary>
    public Parameter? Parameter { get; }

    /// <summary>True for a parameter known only by its stored values, which have no unit.</summary>
    public bool MayBeDuration { get; init; }

    /// <summary>One for each instance, or else for each setting.</summary>
    /// <remarks>A parameter that is a choice to one solver and a number to another has values of both kinds.</remarks>
    public IReadOnlyList<object?> Values { get; }

    /// <summary>The distinct values: numbers, scaled values, then choices; other text as it first appears.</summary>
    public IReadOnlyList<object> Levels { get; }

    /// <summary>True when some setting has this parameter for each vertex or edge.</summary>
    public bool IsScaled => Levels.Any(level => level is ScaledLevel);

    /// <summary>Stands in for a parameter that no known solver declares.</summary>
    public static Parameter PlainNumber(string name) => new(name, ParameterKind.Number, null, 0, 0, "");

    /// <summary>Where one of the values stands among the levels; a null stands after them all.</summary>
    public int PlaceOf(int index) => Values[index] is { } value ? _places[value] : Levels.Count;

    public bool VariesAmong(IReadOnlyList<int> indices)
    {
        for (var next = 1; next < indices.Count; next++)
        {
            if (PlaceOf(indices[next]) != PlaceOf(indices[0]))
            {
                return true;
            }
        }

        return false;
    }

    public string Show(object? value)
    {
        if (value is null)
        {
            return Readable.Missing;
        }

        var unit = Parameter?.Kind == ParameterKind.Duration && value is not (string or ScaledLevel) ? "s" : "";
        return Readable.Exact(value) + unit;
    }

    /// <summary>Such as "add-tenure=10".</summary>
    public string Assignment(int index) => $"{Title}={Show(Values[index])}";

    /// <summary>The values in a user's text: one, or several with commas between them.</summary>
    public string[] NamesIn(string text)
    {
        // A name may itself hold a comma.
        return _places.ContainsKey(text) ? [text] : text.Split(',', StringSplitOptions.TrimEntries);
    }

    /// <summary>The instances or settings that have the named value. A dash names the lack of one.</summary>
    /// <exception cref="InputException">The sweep has no such value.</exception>
    public IEnumerable<int> IndicesNamed(string name)
    {
        var levels = LevelsNamed(name);
        return Enumerable.Range(0, Values.Count).Where(index => levels.Contains(Values[index]));
    }

    private static IEnumerable<object> Sorted(IEnumerable<object> values) =>
        values
            .Where(value => value is not (string or ScaledLevel))
            .Order()
            .Concat(values.OfType<ScaledLevel>().Order(Comparer<ScaledLevel>.Create(Compare)))
            .Concat(values.OfType<string>().Order(StringComparer.Ordinal));

    private static int Compare(ScaledLevel left, ScaledLevel right) =>
        (left.Value.Scaling, left.Value.Number).CompareTo((right.Value.Scaling, right.Value.Number));

    private List<object?> LevelsNamed(string name)
    {
        var isText = _places.ContainsKey(name);
        if (name == Readable.Missing && !isText)
        {
            return [null];
        }

        List<object?> found = isText ? [name] : [];
        if (NumberIn(name) is { } number)
        {
            found.AddRange(Levels.Where(level => level is long whole ? whole == number : level.Equals((double)number)));
        }

        found.AddRange(Levels.OfType<ScaledLevel>().Where(level => Names(name, level)));
        if (found.Count == 0)
        {
            throw new InputException($"no stored run has {Title} '{name}'; {Spelling.Hint(name, Levels.Select(Show))}");
        }

        return found;
    }

    private bool Names(string text, ScaledLevel level)
    {
        var parameter = MayBeDuration ? Budget.TimeLimit : level.Parameter;
        try
        {
            return ParameterValue.Parse(parameter with { Min = decimal.MinValue }, text) == level.Value;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <returns>Null when the text is no number, in a column that need not hold numbers.</returns>
    private decimal? NumberIn(string text)
    {
        try
        {
            return (Parameter ?? PlainNumber(Title)).ParseUnchecked(text);
        }
        catch (InputException) when (Column.Type == ColumnType.Text || MayBeDuration)
        {
            return MayBeDuration ? SecondsIn(text) : null;
        }
    }

    private static decimal? SecondsIn(string text)
    {
        try
        {
            return Budget.TimeLimit.ParseUnchecked(text);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
