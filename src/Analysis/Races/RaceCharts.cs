using CstGrid.Analysis.Charts;
using CstGrid.Storage.Tunings;
using OxyPlot;
using OxyPlot.Axes;

namespace CstGrid.Analysis.Races;

/// <summary>The course of a race, and where its good values lie.</summary>
internal static class RaceCharts
{
    private static readonly Pen Leading = Palette.Pens[1] with { Dash = LineStyle.Solid, Thickness = 3 };
    private static readonly Pen Alive = Palette.Pens[0] with { Thickness = 1.2 };
    private static readonly Pen Dropped = Palette.Background with { Marker = MarkerType.Circle };

    public static Figure[] Draw(RaceResult result)
    {
        if (result.Record.Latest is not { Leader: not null } standings)
        {
            return [];
        }

        var spaces = result.Record.Spaces.Index();
        var values = spaces.SelectMany(space =>
            space.Item.Axes.Select((_, axis) => Values(result, standings, space.Index, axis))
        );
        return [Course(result), .. values.OfType<Figure>()];
    }

    private static Figure Course(RaceResult result)
    {
        var record = result.Record;
        var history = record.Steps.Select(step => step.Standings).Append(record.Finish).OfType<Standings>().ToArray();
        var runs = Scales.Linear("runs seen", minimum: 0);
        var plot = new Plot("The race", runs, Scales.Linear("parameter set, in order of entry", minimum: 0));
        plot.AddLine(
            "dropped",
            Palette.Background,
            Spells(result, history, standings => standings.Order.Concat(standings.Failed))
        );
        plot.AddLine("alive", Alive, Spells(result, history, standings => standings.Alive));
        plot.AddLine("leader", Leading, Spells(result, history, standings => standings.Order.Take(1)));
        const string Caption =
            "Each line is a parameter set, from its first result on. "
            + "It is alive while it cannot be told apart from the leader.";
        return new Figure("race", FigureSubject.Race, Caption, plot);
    }

    /// <summary>For each set, a level stroke over every spell in which it is a member.</summary>
    private static IEnumerable<DataPoint> Spells(
        RaceResult result,
        Standings[] history,
        Func<Standings, IEnumerable<int>> membersOf
    )
    {
        // The last standings get a short stroke of their own.
        var beyondEnd = 1.02 * history[^1].Seen;
        var members = Array.ConvertAll(history, standings => membersOf(standings).ToHashSet());
        foreach (var set in Enumerable.Range(0, result.Record.Sets.Count).Where(result.IsShown))
        {
            var wasMember = false;
            for (var step = 0; step <= history.Length; step++)
            {
                var isMember = step < history.Length && members[step].Contains(set);
                if (isMember != wasMember)
                {
                    yield return new DataPoint(step < history.Length ? history[step].Seen : beyondEnd, set + 1);
                }

                if (wasMember && !isMember)
                {
                    yield return DataPoint.Undefined;
                }

                wasMember = isMember;
            }
        }
    }

    private static Figure? Values(RaceResult result, Standings standings, int space, int axis)
    {
        var record = result.Record;
        var sets = standings.Order.Where(set => record.Sets[set].Space == space && result.IsShown(set)).ToArray();
        if (sets.Length == 0)
        {
            return null;
        }

        var solver = record.Spaces[space].Solver;
        var raced = record.Spaces[space].Axes[axis];
        var places = Scales.Linear(
            "place",
            minimum: -0.02 * standings.Order.Length,
            maximum: standings.Order.Length + 1
        );
        places.StartPosition = 1;
        places.EndPosition = 0;
        places.MinimumMajorStep = 1;
        var plot = new Plot($"Where good values of {raced.Name} lie, for {solver}", new MarkedAxis(raced), places);
        AddDots("dropped", Dropped, sets.Except(standings.Alive));
        AddDots("alive", Alive, sets.Intersect(standings.Alive.Skip(1)));
        AddDots("leader", Leading, sets.Intersect(standings.Alive.Take(1)));
        var caption =
            $"Each dot is a parameter set of {solver}, with the best at the top. Its other parameters vary too.";
        return new Figure($"values-{space + 1}-{axis + 1}", FigureSubject.Race, caption, plot);

        void AddDots(string label, Pen pen, IEnumerable<int> members)
        {
            var dots = members.Select(set => new DataPoint(record.Sets[set].Point[axis], result.PlaceOf(set)));
            plot.AddLine(label, pen with { Dash = LineStyle.None }, dots, marked: true);
        }
    }

    /// <summary>Positions from 0 to 1, labelled with the values that lie there.</summary>
    private sealed class MarkedAxis : LinearAxis
    {
        private const int LongestLabel = 24;
        private const int LettersAcross = 80;

        private readonly AxisMark[] _marks;

        public MarkedAxis(RacedAxis axis)
        {
            _marks = axis.Marks;
            Minimum = -0.03;
            Maximum = 1.03;
            Scales.Style(this, axis.Name, LabelAt);
            Angle = _marks.Length * (_marks.Max(mark => LabelAt(mark.Position).Length) + 1) > LettersAcross ? -90 : 0;
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            majorLabelValues = [.. _marks.Select(mark => mark.Position)];
            majorTickValues = majorLabelValues;
            minorTickValues = [];
        }

        private string LabelAt(double position)
        {
            var nearest = _marks.MinBy(mark => Math.Abs(mark.Position - position))!;
            return Plot.Literal(Plot.Shortened(nearest.Text, LongestLabel));
        }
    }
}
