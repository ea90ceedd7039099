using CstGrid.Analysis.Tables;

namespace CstGrid.Analysis.Summaries;

/// <summary>One figure of a summary: its column in exports, and its heading and rounding in tables.</summary>
public sealed class Measure
{
    /// <summary>Marks a figure that had to leave some runs out.</summary>
    internal const string LeftOutMark = "*";

    /// <summary>Marks an error that is measured from a best known value, and may be larger from the optimum.</summary>
    internal const string AtLeastMark = "≥";

    /// <summary>Marks the mean of instances that differ.</summary>
    internal const string UnlikeMark = "~";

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

    internal Coverage Coverage { get; private init; }

    /// <summary>True when one look at each run gives it, so that the runs need not be held.</summary>
    internal bool IsTallied { get; private init; }

    /// <summary>The same figure, marked in tables wherever it leaves runs out.</summary>
    internal Measure Over(Coverage coverage) => With(coverage, IsTallied);

    internal Measure Tallied() => With(Coverage, isTallied: true);

    internal string Heading(string targetNoun) => _heading.Replace("{target}", targetNoun, StringComparison.Ordinal);

    internal double Value(RunGroup group) => _value(group);

    internal bool LeavesRunsOut(RunGroup group) => group.Count(Coverage) < group.Runs && double.IsFinite(Value(group));

    internal string Show(RunGroup group) => LeavesRunsOut(group) ? LeftOutMark + _show(group) : _show(group);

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

    private Measure With(Coverage coverage, bool isTallied) =>
        new(Name, _heading, _type, _value, _show) { Coverage = coverage, IsTallied = isTallied };
}
