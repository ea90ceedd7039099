using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>
/// Picks the costs out of an edge's named attributes. The first edge that has a cost fixes its name for the whole file.
/// </summary>
internal sealed class EdgeAttributes
{
    private readonly GraphInput _input;
    private readonly CostCandidate _weight;
    private readonly CostCandidate _lower;
    private readonly CostCandidate _upper;
    private readonly string _hint;

    public EdgeAttributes(GraphInput input)
    {
        _input = input;
        var names = new CostNames(input.Options);
        _weight = new CostCandidate(names.WeightKeys);
        _lower = new CostCandidate(names.LowerKeys);
        _upper = new CostCandidate(names.UpperKeys);

        var chosen = input.Options.CostColumns;
        _hint = chosen is null
            ? "; --cost-columns names the attributes that hold them"
            : $"; looked for the attributes {Phrase.Quote(chosen)}";
    }

    public bool IsCost(string name)
    {
        var key = CostNames.Key(name);
        return _weight.Accepts(key) || _lower.Accepts(key) || _upper.Accepts(key);
    }

    /// <summary>Among attributes of one name, the last counts, so defaults go first.</summary>
    public void Set(ReadOnlySpan<char> name, ReadOnlySpan<char> value)
    {
        var key = CostNames.Key(name);
        _weight.Offer(key, value);
        _lower.Offer(key, value);
        _upper.Offer(key, value);
    }

    /// <returns>False if the edge has a weight already, or if weights are not kept under this name.</returns>
    public bool TrySetMissingWeight(string name, string value)
    {
        if (_weight.HasValue)
        {
            return false;
        }

        _weight.Offer(CostNames.Key(name), value);
        return _weight.HasValue;
    }

    /// <summary>Ends the edge.</summary>
    public CostText Take()
    {
        if (_weight.IsUnderLesserKey && _input.Options.Uncertainty is not null)
        {
            _input.Notices.Add($"took the weights from '{_weight.Key}'; --cost-columns names another attribute");
        }

        var weight = _weight.Take();
        var lower = _lower.Take();
        var upper = _upper.Take();
        return new CostText(weight, lower, upper) { Hint = _hint };
    }

    /// <summary>One of the three costs: the keys that it may have, best first, and its value on this edge.</summary>
    private sealed class CostCandidate(string[] keys)
    {
        private string[] _keys = keys;
        private string? _value;
        private int _rank;

        public string Key => _keys[_rank];

        public bool HasValue => _value is not null;

        public bool IsUnderLesserKey => _value is not null && _rank > 0;

        public bool Accepts(string key) => _keys.Contains(key);

        public void Offer(string key, ReadOnlySpan<char> value)
        {
            var rank = Array.IndexOf(_keys, key);
            if (rank >= 0 && (_value is null || rank <= _rank))
            {
                _rank = rank;
                _value = value.ToString();
            }
        }

        /// <summary>Hands over the value, if there is one, and from then on accepts only its key.</summary>
        public string? Take()
        {
            var value = _value;
            if (value is not null && _keys.Length > 1)
            {
                _keys = [Key];
            }

            _value = null;
            _rank = 0;
            return value;
        }
    }
}
