using CstGrid.Core;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>Which of a table's columns hold the ends and the costs, from 0. A column that it lacks is -1.</summary>
internal sealed class Columns
{
    private readonly GraphInput _input;
    private readonly TableHead _head;

    public Columns(GraphInput input, TableHead head)
    {
        (_input, _head) = (input, head);
        Names =
            head.Header is null ? []
            : HasRowNames(head.Header) ? ["", .. head.Header.Fields]
            : head.Header.Fields;
        (From, To) = FindEnds();
        (Weight, Lower, Upper) = FindCosts(new CostNames(input.Options));
        input.CostHint =
            $"; --cost-columns says which columns hold them{(Names.Length > 0 ? $", among {Phrase.Quote(string.Join(", ", Names))}" : "")}";
    }

    /// <summary>Empty without a header.</summary>
    public string[] Names { get; }

    public int From { get; }

    public int To { get; }

    public int Weight { get; }

    public int Lower { get; }

    public int Upper { get; }

    /// <summary>R's write.table numbers the rows in a first column, and leaves that column out of the header.</summary>
    private bool HasRowNames(SampleRow header)
    {
        var body = _head.Body;
        if (
            body.Count == 0
            || !body.All(row => row.Fields.Length == header.Fields.Length + 1)
            || _input.Options.EndColumns is not null
        )
        {
            return false;
        }

        var countsRows = body.Index().All(row => row.Item[0] == $"{row.Index + 1}");
        return body.All(row => row.StartsQuoted && Words.TryWhole(row[0], out _))
            && header.StartsQuoted
            && body.DistinctBy(row => row[0]).Count() == body.Count
                ? true
            : !countsRows || body.Count < 2 ? false
            : !CostParser.LooksNumeric(body[0][1]) ? true
            : throw _input.Text.ErrorAt(
                body[0].Line,
                "the rows have one field more than the header, and the first may number them; set --end-columns to 1,2 or 2,3"
            );
    }

    private (int, int) FindEnds()
    {
        if (_input.Options.EndColumns is { } chosen)
        {
            return
                chosen
                    .Split(',', StringSplitOptions.TrimEntries)
                    .Select(name => Resolve(name, "--end-columns"))
                    .ToArray()
                    is [var from, var to]
                && from != to
                ? (from, to)
                : throw new InputException(
                    $"--end-columns takes two different columns, as in 'from,to' or '2,3', but is {Phrase.Quote(chosen)}"
                );
        }

        if (EndNames.Find(Names) is { } named)
        {
            return named;
        }

        var first = Names.Length > 2 && EndNames.IsIndex(Names[0]) ? 1 : 0;
        var costKeys = new CostNames(_input.Options).Roles.SelectMany(keys => keys).Where(key => key.Length > 2);
        if (Names.Skip(first).Take(2).FirstOrDefault(name => costKeys.Contains(CostNames.Key(name))) is { } cost)
        {
            throw _input.Text.ErrorAt(
                _head.Header!.Line,
                $"the header does not say which columns hold the edges' ends, and {Phrase.Quote(cost)} is a cost; name them source and target, or set --end-columns"
            );
        }

        if (Names.Length > 2)
        {
            _input.Notices.Add(
                $"took {Describe(first)} and {Describe(first + 1)} for the edges' ends; --end-columns names others"
            );
        }

        return (first, first + 1);
    }

    private (int, int, int) FindCosts(CostNames names)
    {
        if (_head.Body is [{ HasAttributes: true }, ..])
        {
            return (-1, -1, -1);
        }

        var chosen = Array.ConvertAll(names.Chosen, name => Resolve(name, "--cost-columns"));
        if (chosen.Length > 0)
        {
            return chosen.Length == 1 ? (chosen[0], -1, -1) : (-1, chosen[0], chosen[1]);
        }

        var keys = Names.Select((name, column) => column == From || column == To ? "" : CostNames.Key(name)).ToArray();
        var found = Array.ConvertAll(names.Roles, role =>
            role.Select(key => Array.IndexOf(keys, key)).FirstOrDefault(column => column >= 0, -1)
        );
        var widens = _input.NeedsCosts && _input.Options.Uncertainty is not null;
        var next = Math.Max(From, To) + 1;
        var spare = Math.Max(Names.Length, _head.Body.Select(row => row.Fields.Length).DefaultIfEmpty().Max()) - next;

        // Columns without a name go by position. One with an unknown name is a weight only when there is no other.
        (int Weight, int Lower, int Upper) costs =
            found is not [-1, -1, -1] ? (found[0], found[1], found[2])
            : Names.Length > next ? (spare == 1 ? next : -1, -1, -1)
            : widens || spare < 2 ? (next, -1, -1)
            : (-1, next, next + 1);
        if (widens && costs.Weight >= 0 && (costs.Weight < Names.Length ? keys[costs.Weight] != "weight" : spare > 1))
        {
            _input.Notices.Add($"took the weights from {Describe(costs.Weight)}; --cost-columns names another");
        }

        return costs;
    }

    private string Describe(int column) =>
        column < Names.Length && Names[column] != "" ? Phrase.Quote(Names[column]) : $"column {column + 1}";

    private int Resolve(string name, string option)
    {
        if (Words.TryWhole(name, out var number))
        {
            return number is >= 1 and <= FileLimits.MaxColumns
                ? (int)number - 1
                : throw new InputException(
                    $"{option} counts columns from 1 to {FileLimits.MaxColumns}, but has {Phrase.Quote(name)}"
                );
        }

        var column = Array.IndexOf(Names, name) is >= 0 and var exact
            ? exact
            : Array.FindIndex(Names, known => CostNames.Key(known) == CostNames.Key(name));
        return column >= 0
            ? column
            : throw _input.Text.ErrorAt(
                _head.Header?.Line ?? 0,
                $"{option} names {Phrase.Quote(name)}, but {(Names.Length == 0 ? "no header was found; give column numbers, or set --header yes" : $"there is no such column; {Phrase.Printable(Spelling.Hint(name, Names))}")}"
            );
    }
}
