using System.Runtime.InteropServices;
using System.Text;

namespace CstGrid.Formats.Building;

/// <summary>Numbers distinct names in order of appearance. They lie end to end as UTF-8, in a third of a dictionary's memory.</summary>
internal sealed class NamePool
{
    public const int MaxBytes = 2_000_000_000;

    // An entry is a name's number, its length and its bytes, and never straddles two pages.
    private const int PageShift = 20,
        PageLength = 1 << PageShift,
        LengthOffset = sizeof(int),
        NameOffset = LengthOffset + sizeof(ushort);

    private readonly ChunkedList<int> _entries = new();
    private readonly List<int> _announced = [];
    private byte[][] _pages =
    [
        [],
    ];
    private int _used;

    // Open addressing. A slot holds a name's hash above its entry's position plus one, and 0 when free.
    private long[] _slots = new long[16];

    public int Count => _entries.Count;

    public bool IsFull => _used > MaxBytes;

    public string this[int number] => Encoding.UTF8.GetString(NameAt(_entries[number]));

    public int NumberOf(ReadOnlySpan<char> name)
    {
        var bytes = Stage(name, out var hash);
        var place = hash & (_slots.Length - 1);
        for (; _slots[place] is not 0 and var slot; place = (place + 1) & (_slots.Length - 1))
        {
            if ((int)(slot >> 32) == hash && NameAt((int)slot - 1).SequenceEqual(bytes))
            {
                return MemoryMarshal.Read<int>(At((int)slot - 1));
            }
        }

        MemoryMarshal.Write(At(_used), Count);
        MemoryMarshal.Write(At(_used + LengthOffset), (ushort)bytes.Length);
        _slots[place] = ((long)hash << 32) | (uint)(_used + 1);
        _entries.Add(_used);
        _used += NameOffset + bytes.Length;
        if (Count > _slots.Length / 4 * 3)
        {
            Grow();
            Scratch.Release(_slots.LongLength / 2 * sizeof(long));
        }

        return Count - 1;
    }

    /// <summary>Says that a name will soon be looked up.</summary>
    public void Announce(ReadOnlySpan<char> name)
    {
        Stage(name, out var hash);
        _announced.Add(hash);
    }

    /// <summary>Brings the announced names into the cache. A look-up is two waits for memory, and in these loops the waits overlap.</summary>
    public void Prefetch()
    {
        var mask = _slots.Length - 1;
        foreach (var hash in _announced)
        {
            Volatile.Read(ref _slots[hash & mask]);
        }

        // Each hash gives way to its entry's position.
        foreach (ref var item in CollectionsMarshal.AsSpan(_announced))
        {
            var place = item & mask;
            while (_slots[place] != 0 && (int)(_slots[place] >> 32) != item)
            {
                place = (place + 1) & mask;
            }

            item = Math.Max((int)_slots[place] - 1, 0);
        }

        foreach (var position in _announced)
        {
            // An entry often runs on into the next cache line.
            var entry = At(position);
            Volatile.Read(ref entry[0]);
            Volatile.Read(ref entry[Math.Min(31, entry.Length - 1)]);
        }

        _announced.Clear();
    }

    /// <summary>Frees the index. Names can still be read, but not looked up.</summary>
    public void Freeze()
    {
        var bytes = _slots.LongLength * sizeof(long);
        _slots = [];
        Scratch.Release(bytes);
    }

    private Span<byte> At(int position) => _pages[position >> PageShift].AsSpan(position & (PageLength - 1));

    private Span<byte> NameAt(int position) =>
        At(position).Slice(NameOffset, MemoryMarshal.Read<ushort>(At(position + LengthOffset)));

    /// <summary>Writes a name where the next entry's would be.</summary>
    private Span<byte> Stage(ReadOnlySpan<char> name, out int hash)
    {
        var end = _used - ((_pages.Length - 1) << PageShift) + NameOffset + (3 * name.Length);
        if (end > PageLength)
        {
            (_used, _pages) = (_pages.Length << PageShift, [.. _pages, new byte[PageLength]]);
        }
        else if (end > _pages[^1].Length)
        {
            Array.Resize(ref _pages[^1], Math.Min(2 * end, PageLength));
        }

        var bytes = At(_used + NameOffset);
        bytes = bytes[..Encoding.UTF8.GetBytes(name, bytes)];
        var hasher = default(HashCode);
        hasher.AddBytes(bytes);
        hash = hasher.ToHashCode();
        return bytes;
    }

    private void Grow()
    {
        var slots = new long[2 * _slots.Length];
        foreach (var slot in _slots)
        {
            if (slot != 0)
            {
                var place = (int)(slot >> 32) & (slots.Length - 1);
                while (slots[place] != 0)
                {
                    place = (place + 1) & (slots.Length - 1);
                }

                slots[place] = slot;
            }
        }

        _slots = slots;
    }
}
