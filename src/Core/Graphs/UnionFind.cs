using System.Runtime.CompilerServices;

namespace CstGrid.Core.Graphs;

internal sealed class UnionFind
{
    // A root holds minus the size of its set.
    private readonly int[] _parent;

    public UnionFind(int count)
    {
        _parent = new int[count];
        Reset();
    }

    public void Reset() => Array.Fill(_parent, -1);

    public int SizeOf(int item) => -_parent[Find(item)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int item)
    {
        var parents = _parent;
        while (parents[item] is >= 0 and var parent)
        {
            var grandparent = parents[parent];
            if (grandparent < 0)
            {
                return parent;
            }

            item = parents[item] = grandparent;
        }

        return item;
    }

    /// <returns>False when the two were already joined.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Union(int first, int second)
    {
        var (larger, smaller) = (Find(first), Find(second));
        if (larger == smaller)
        {
            return false;
        }

        if (_parent[larger] > _parent[smaller])
        {
            (larger, smaller) = (smaller, larger);
        }

        _parent[larger] += _parent[smaller];
        _parent[smaller] = larger;
        return true;
    }
}
