using System.Runtime.InteropServices;

namespace CstGrid.Exact.Central.Tables;

/// <summary>
/// Finds out whether a state is needless. State A makes state B needless when A is cheaper by at least the number of links that
/// must be added to B before it joins everything that A joins, because each such link costs any completion at most 1.
/// The states are kept as a trie of their links, and must come in order of cost.
/// </summary>
internal sealed class DominanceIndex(int width)
{
    private const int None = 0;

    private Node[] _nodes = new Node[16];
    private int _nodeCount = 1;
    private bool _isEmpty = true;

    // Row k holds the classes of the state in question after k links have been added to it.
    private readonly byte[] _classes = new byte[width * (width + 1)];
    private int _cost;
    private int _weight;

    /// <param name="labels">Each position's first classmate.</param>
    /// <returns>False when an earlier state makes this one needless.</returns>
    public bool TryAdd(ReadOnlySpan<byte> labels, int cost, int rank)
    {
        labels.CopyTo(_classes);
        (_cost, _weight) = (cost, cost + rank);
        if (!_isEmpty && HasDominator(0, 0))
        {
            return false;
        }

        _isEmpty = false;
        var node = 0;
        for (var position = 0; position < labels.Length; position++)
        {
            if (labels[position] != position)
            {
                node = Child(node, (byte)position, labels[position]);
            }
        }

        (_nodes[node].IsState, _nodes[node].StateCost) = (true, cost);
        return true;
    }

    private bool HasDominator(int parent, int added)
    {
        var nodes = _nodes;
        var budget = _cost - added;
        if (nodes[parent].IsState && nodes[parent].StateCost <= budget)
        {
            return true;
        }

        var classes = _classes.AsSpan(added * width, width);
        for (var child = nodes[parent].FirstChild; child != None; child = nodes[child].NextSibling)
        {
            ref var node = ref nodes[child];
            if (node.LeastCost > budget)
            {
                break;
            }

            // A state needs at least as many added links as its rank exceeds ours.
            if (node.LeastWeight > _weight)
            {
                continue;
            }

            var (first, second) = (classes[node.First], classes[node.Second]);
            if (first == second)
            {
                if (HasDominator(child, added))
                {
                    return true;
                }
            }
            else if (node.LeastCost < budget)
            {
                ((ReadOnlySpan<byte>)classes).Replace(_classes.AsSpan((added + 1) * width, width), first, second);
                if (HasDominator(child, added + 1))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private int Child(int parent, byte first, byte second)
    {
        if (_nodeCount == _nodes.Length)
        {
            Array.Resize(ref _nodes, 2 * _nodeCount);
        }

        ref var link = ref _nodes[parent].FirstChild;
        while (link != None && (_nodes[link].First != first || _nodes[link].Second != second))
        {
            link = ref _nodes[link].NextSibling;
        }

        if (link == None)
        {
            link = _nodeCount++;
            _nodes[link] = new Node { First = first, Second = second, LeastCost = _cost, LeastWeight = _weight };
        }

        _nodes[link].LeastWeight = Math.Min(_nodes[link].LeastWeight, _weight);
        return link;
    }

    [StructLayout(LayoutKind.Auto)]
    private struct Node
    {
        public int FirstChild, NextSibling, LeastCost, LeastWeight, StateCost;
        public byte First, Second;
        public bool IsState;
    }
}
