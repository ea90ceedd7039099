using System.Globalization;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Core.Parameters;

namespace CstGrid.Analysis.Judging;

/// <summary>A column that describes instances or settings, by which runs can be grouped or chosen.</summary>
internal sealed class Dimension
{
    private readonly Dictionary<object, int> _places;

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
        Levels = [.. type == ColumnType.Text ? distinct : distinct.Order()];
        _places = Levels.Index().ToDictionary(level => level.Item, level => level.Index);
    }

    public Column Column { get; }

    public string Name => Column.Name;

    /// <summary>The name as a sweep file spells it.</summary>
    public string Title => Name.Replace('_', '-');

    public DisplayColumn DisplayColumn =>
        new(Title.Replace("-", "-\n", StringComparison.Ordinal), Column.Type != ColumnType.Text);

    /// <summary>True when it describes instances, and false when it describes settings.</summary>
    public bool OfInstance { get; }

    /// <summary>Set when this is a solver's parameter.</summary>
    public Parameter? Parameter { get; }

    /// <summary>One for each instance, or else for each setting.</summary>
    public IReadOnlyList<object?> Values { get; }

    /// <summary>The distinct values: numbers rising, and text in order of first appearance.</summary>
    public IReadOnlyList<object> Levels { get; }

    /// <summary>Stands in for a parameter that no known solver declares.</summary>
    public static Parameter PlainNumber(string name) => new(name, ParameterKind.Number, null, 0, 0, "");

    /// <summary>Where one of the values stands among the levels; a null stands after them all.</summary>
    public int PlaceOf(int index) => Values[index] is { } value ? _places[value] : Levels.Count;

    public string Show(object? value)
    {
        if (value is null)
        {
            return Readable.Missing;
        }

        var unit = Parameter?.Kind == ParameterKind.Duration ? "s" : "";
        return Readable.Exact(value) + unit;
    }

    /// <summary>Such as "add-tenure=10".</summary>
    public string Assignment(int index) => $"{Title}={Show(Values[index])}";

    /// <summary>
    /// The levels that a user's text names: one, or several with commas between them. A dash names the lack of a value.
    /// </summary>
    /// <exception cref="InputException">The sweep has no such value.</exception>
    public IEnumerable<object?> LevelsNamed(string text)
    {
        // A name may itself hold a comma.
        if (Column.Type == ColumnType.Text && _places.ContainsKey(text))
        {
            return [text];
        }

        return text.Split(',', StringSplitOptions.TrimEntries).Select(LevelNamed);
    }

    private object? LevelNamed(string text)
    {
        if (text == Readable.Missing)
        {
            return null;
        }

        var found = Levels.FirstOrDefault(level => IsNamed(level, text));
        if (found is null)
        {
            throw new InputException($"no stored run has {Title} '{text}'; {Spelling.Hint(text, Levels.Select(Show))}");
        }

        return found;
    }

    private bool IsNamed(object level, string text)
    {
        if (level is string name)
        {
            return name == text;
        }

        var parameter = Parameter ?? PlainNumber(Title);
        return Convert.ToDouble(level, CultureInfo.InvariantCulture) == (double)parameter.ParseUnchecked(text);
    }
}
