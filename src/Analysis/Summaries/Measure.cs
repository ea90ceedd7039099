using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Summaries;

/// <summary>One figure of a summary: its column in exports, and its heading and rounding in tables.</summary>
public sealed class Measure
{
    /// <summary>Marks a mean that had to leave some runs out.</summary>
    internal const string OnlySuccessesMark = "*";

    private readonly string _heading;
    private readonly ColumnType _type;
    private readonly Func<RunGroup, double> _value;
    private readonly Func<RunGroup, string> _show;

    /// <param name="heading">In it, {target} stands for "optimum" or "target".</param>
    internal Measure(
        string name,
        string heading,
        ColumnType type,
        Func<RunGroup, double> value,
        Func<RunGroup, string> show
    )
    {
        Name = name;
        _heading = heading;
        _type = type;
        _value = value;
        _show = show;
    }

    internal string Name { get; }

    internal Column Column => new(Name, _type);

    internal bool CoversOnlySuccesses { get; private init; }

    /// <summary>The same figure, marked in tables as one that leaves the misses out.</summary>
    internal Measure OverSuccessesOnly() => new(Name, _heading, _type, _value, _show) { CoversOnlySuccesses = true };

    internal string Heading(string targetNoun) => _heading.Replace("{target}", targetNoun, StringComparison.Ordinal);

    internal double Value(RunGroup group) => _value(group);

    internal string Show(RunGroup group)
    {
        var leavesRunsOut = CoversOnlySuccesses && group.Misses > 0 && double.IsFinite(Value(group));
        return leavesRunsOut ? OnlySuccessesMark + _show(group) : _show(group);
    }

    /// <summary>Null stands for undefined, and for unbounded.</summary>
    internal object? Cell(RunGroup group)
    {
        var value = Value(group);
        if (!double.IsFinite(value))
        {
            return null;
        }

        if (_type == ColumnType.Whole)
        {
            return (long)value;
        }

        return value;
    }
}
