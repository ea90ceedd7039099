using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>Picks the costs out of an edge's named attributes. The first edge that has a cost fixes its name for the whole file.</summary>
internal sealed class EdgeAttributes
{
    private readonly GraphInput _input;
    private readonly string[][] _keys;
    private readonly (int Rank, string? Value)[] _found = new (int, string?)[3];

    public EdgeAttributes(GraphInput input)
    {
        _input = input;
        _keys = new CostNames(input.Options).Roles;
        input.CostHint = input.Options.CostColumns is { } chosen
            ? $"; looked for the attributes {Phrase.Quote(chosen)}"
            : "; --cost-columns names the attributes that hold them";
    }

    public bool IsCost(string name) =>
        CostNames.Key(name) is var key && Array.Exists(_keys, keys => keys.Contains(key));

    /// <summary>Among attributes of one name, the last counts, so defaults go first.</summary>
    public void Set(ReadOnlySpan<char> name, ReadOnlySpan<char> value)
    {
        var key = CostNames.Key(name);
        for (var role = 0; role < _keys.Length; role++)
        {
            if (
                Array.IndexOf(_keys[role], key) is >= 0 and var rank
                && (_found[role].Value is null || rank <= _found[role].Rank)
            )
            {
                _found[role] = (rank, value.ToString());
            }
        }
    }

    /// <summary>Ends the edge.</summary>
    public CostText Take()
    {
        if (_found[0].Value is not null && _found[0].Rank > 0 && _input.Options.Uncertainty is not null)
        {
            _input.Notices.Add(
                $"took the weights from '{_keys[0][_found[0].Rank]}'; --cost-columns names another attribute"
            );
        }

        var costs = new CostText(_found[0].Value, _found[1].Value, _found[2].Value);
        for (var role = 0; role < _keys.Length; role++)
        {
            _keys[role] =
                _found[role].Value is not null && _keys[role].Length > 1
                    ? [_keys[role][_found[role].Rank]]
                    : _keys[role];
            _found[role] = default;
        }

        return costs;
    }
}
