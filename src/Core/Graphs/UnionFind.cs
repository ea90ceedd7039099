using System.Runtime.CompilerServices;

namespace CstGrid.Core.Graphs;

/// <summary>Disjoint sets, with union by size and path halving.</summary>
internal sealed class UnionFind
{
    private readonly Link[] _links;

    public UnionFind(int count)
    {
        _links = new Link[count];
        Reset();
    }

    public void Reset() => Array.Fill(_links, Link.RootOf(size: 1));

    public int SizeOf(int item) => _links[Find(item)].Size;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int item)
    {
        var links = _links;
        while (true)
        {
            var link = links[item];
            if (link.IsRoot)
            {
                return item;
            }

            var next = links[link.Parent];
            if (next.IsRoot)
            {
                return link.Parent;
            }

            links[item] = next;
            item = next.Parent;
        }
    }

    /// <returns>False when the two were already joined.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Union(int first, int second)
    {
        var larger = Find(first);
        var smaller = Find(second);
        if (larger == smaller)
        {
            return false;
        }

        var links = _links;
        if (links[larger].Size < links[smaller].Size)
        {
            (larger, smaller) = (smaller, larger);
        }

        links[larger] = Link.RootOf(links[larger].Size + links[smaller].Size);
        links[smaller] = Link.To(larger);
        return true;
    }

    /// <summary>An item's parent or, at a root, the size of the set. They share a number to spare the cache.</summary>
    private readonly struct Link(int parentOrMinusSize)
    {
        public bool IsRoot => parentOrMinusSize < 0;

        public int Parent => parentOrMinusSize;

        public int Size => -parentOrMinusSize;

        public static Link To(int parent) => new(parent);

        public static Link RootOf(int size) => new(-size);
    }
}
