using CstGrid.Core;
using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>Which of a table's columns hold the ends and the costs, from 0.</summary>
internal sealed class TableColumns
{
    /// <summary>Stands for a column that the table lacks. Every row is empty there.</summary>
    private const int None = -1;

    private readonly GraphInput _input;
    private readonly ColumnNames _names;
    private readonly CostColumns _costs;
    private readonly bool _hasTimes;

    /// <param name="hasTimes">Whether the column after the weights holds times.</param>
    public TableColumns(GraphInput input, TableHead head, bool hasTimes)
    {
        _input = input;
        _hasTimes = hasTimes;
        _names = new ColumnNames(input, head);
        var costNames = new CostNames(input.Options);
        var chosenEnds = input.Options.EndColumns;
        (From, To) = chosenEnds is null ? FindEnds(costNames) : ResolveEnds(chosenEnds);
        _costs = FindCosts(costNames, head.Body);
    }

    /// <summary>Empty without a header.</summary>
    public string[] Names => _names.All;

    public int From { get; }

    public int To { get; }

    /// <inheritdoc cref="GraphInput.CostHint"/>
    public string CostHint
    {
        get
        {
            if (_hasTimes)
            {
                return "; a fourth column in a KONECT file holds times, not costs";
            }

            var among = Names.Length > 0 ? $", among {Phrase.Quote(string.Join(", ", Names))}" : "";
            return $"; --cost-columns says which columns hold them{among}";
        }
    }

    public CostText CostsOf(RowReader row) => new(row[_costs.Weight], row[_costs.Lower], row[_costs.Upper]);

    private static int FindColumn(string[] columnKeys, string[] wantedKeys) =>
        wantedKeys.Select(key => Array.IndexOf(columnKeys, key)).FirstOrDefault(column => column >= 0, None);

    private (int From, int To) ResolveEnds(string chosen)
    {
        var names = chosen.Split(',', StringSplitOptions.TrimEntries);
        var ends = Array.ConvertAll(names, name => _names.Resolve(name, "--end-columns"));
        if (ends.Length != 2 || ends[0] == ends[1])
        {
            throw new InputException(
                $"--end-columns takes two different columns, as in 'from,to' or '2,3', but is {Phrase.Quote(chosen)}"
            );
        }

        return (ends[0], ends[1]);
    }

    private (int From, int To) FindEnds(CostNames costNames)
    {
        var named = EndNames.Find(Names);
        if (named is not null)
        {
            return named.Value;
        }

        var first = Names.Length > 2 && EndNames.IsIndex(Names[0]) ? 1 : 0;
        var cost = Names.Skip(first).Take(2).FirstOrDefault(costNames.IsSureName);
        if (cost is not null)
        {
            throw _names.HeaderError(
                $"the header does not say which columns hold the edges' ends, and {Phrase.Quote(cost)} is a cost; "
                    + "name them source and target, or set --end-columns"
            );
        }

        if (Names.Length > 2)
        {
            var ends = $"{_names.Describe(first)} and {_names.Describe(first + 1)}";
            _input.Notices.Add($"took {ends} for the edges' ends; --end-columns names others");
        }

        return (first, first + 1);
    }

    private CostColumns FindCosts(CostNames costNames, List<SampleRow> body)
    {
        if (body.Count > 0 && body[0].HasAttributes)
        {
            return CostColumns.Absent;
        }

        var chosen = Array.ConvertAll(costNames.Chosen, name => _names.Resolve(name, "--cost-columns"));
        return chosen.Length switch
        {
            0 => GuessCosts(costNames, body),
            1 => CostColumns.OfWeight(chosen[0]),
            _ => CostColumns.OfInterval(chosen[0], chosen[1]),
        };
    }

    private CostColumns GuessCosts(CostNames costNames, List<SampleRow> body)
    {
        var keys = Names.Select((name, column) => column == From || column == To ? "" : CostNames.Key(name)).ToArray();

        // Without an "l", a column "u" could be anything.
        string[] upperKeys = keys.Contains("l") ? [.. costNames.UpperKeys, "u"] : costNames.UpperKeys;
        var costs = new CostColumns(
            FindColumn(keys, costNames.WeightKeys),
            FindColumn(keys, costNames.LowerKeys),
            FindColumn(keys, upperKeys)
        );

        var wantsWeights = _input.NeedsCosts && _input.Options.Uncertainty is not null;
        var widestRow = body.Select(row => row.FieldCount).DefaultIfEmpty().Max();
        var afterEnds = Math.Max(From, To) + 1;
        var columnsAfterEnds = Math.Max(Names.Length, widestRow) - afterEnds;
        if (costs == CostColumns.Absent)
        {
            costs = CostsByPosition(afterEnds, columnsAfterEnds, wantsWeights);
        }

        if (wantsWeights && costs.Weight != None)
        {
            var isNamed = costs.Weight < Names.Length;
            var isGuess = isNamed ? keys[costs.Weight] != "weight" : columnsAfterEnds > 1;
            if (isGuess)
            {
                var column = _names.Describe(costs.Weight);
                _input.Notices.Add($"took the weights from {column}; --cost-columns names another");
            }
        }

        return costs;
    }

    private CostColumns CostsByPosition(int first, int count, bool wantsWeights)
    {
        // A column with an unknown name is a weight only when there is no other.
        if (first < Names.Length)
        {
            return count == 1 ? CostColumns.OfWeight(first) : CostColumns.Absent;
        }

        if (wantsWeights || count < 2 || _hasTimes)
        {
            return CostColumns.OfWeight(first);
        }

        if (_input.NeedsCosts)
        {
            _input.Notices.Add(
                $"took columns {first + 1} and {first + 2} for the lower and upper costs; --cost-columns names others"
            );
        }

        return CostColumns.OfInterval(first, first + 1);
    }

    private readonly record struct CostColumns(int Weight, int Lower, int Upper)
    {
        public static CostColumns Absent => new(None, None, None);

        public static CostColumns OfWeight(int weight) => new(weight, None, None);

        public static CostColumns OfInterval(int lower, int upper) => new(None, lower, upper);
    }
}
