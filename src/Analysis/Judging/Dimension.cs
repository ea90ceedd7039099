using System.Globalization;
using CstGrid.Analysis.Tables;
using CstGrid.Core;
using CstGrid.Core.Parameters;

namespace CstGrid.Analysis.Judging;

/// <summary>A column that describes instances or settings, by which runs can be grouped or chosen.</summary>
public sealed class Dimension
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
        (Column, OfInstance, Values, Parameter) = (new Column(name, type), ofInstance, [.. values], parameter);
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

    public bool OfInstance { get; }

    /// <summary>Set when this is a solver's parameter.</summary>
    public Parameter? Parameter { get; }

    public IReadOnlyList<object?> Values { get; }

    /// <summary>The distinct values: numbers rising, and text in order of first appearance.</summary>
    public IReadOnlyList<object> Levels { get; }

    /// <summary>Where the value at <paramref name="index"/> stands among the levels; a null stands after them all.</summary>
    public int PlaceOf(int index) => Values[index] is { } value ? _places[value] : Levels.Count;

    public string Show(object? value) =>
        value is null
            ? Readable.Missing
            : Readable.Exact(value) + (Parameter?.Kind == ParameterKind.Duration ? "s" : "");

    /// <summary>The levels that a user's text names: one, or several with commas between them. A dash names the lack of a value.</summary>
    /// <exception cref="InputException">The sweep has no such value.</exception>
    public IEnumerable<object?> LevelsNamed(string text) =>
        Column.Type == ColumnType.Text && _places.ContainsKey(text)
            ? [text]
            : text.Split(',', StringSplitOptions.TrimEntries)
                .Select(part =>
                    part == Readable.Missing
                        ? null
                        : Levels.FirstOrDefault(level => IsNamed(level, part))
                            ?? throw new InputException(
                                $"no stored run has {Title} '{part}'; {Spelling.Hint(part, Levels.Select(Show))}"
                            )
                );

    private bool IsNamed(object level, string text) =>
        level is string name
            ? name == text
            : Convert.ToDouble(level, CultureInfo.InvariantCulture)
                == (double)
                    (Parameter ?? new Parameter(Title, ParameterKind.Number, null, 0, 0, "")).ParseUnchecked(text);
}
