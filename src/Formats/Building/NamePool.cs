using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace CstGrid.Formats.Building;

/// <summary>
/// Numbers distinct names in order of appearance. They lie end to end as UTF-8, in a third of a dictionary's memory.
/// </summary>
internal sealed class NamePool
{
    public const int MaxBytes = 2_000_000_000;

    private const int PageShift = 20;
    private const int PageLength = 1 << PageShift;
    private const int MostBytesPerChar = 3;

    // An entry is a name's number, its length and its bytes, and never straddles two pages.
    private const int LengthOffset = sizeof(int);
    private const int NameOffset = LengthOffset + sizeof(ushort);

    // The position of each name's entry, counted in bytes over all the pages.
    private readonly ChunkedList<int> _entries = new();
    private readonly List<int> _announcedHashes = [];
    private readonly List<int> _announcedPositions = [];
    private byte[][] _pages = [Array.Empty<byte>()];

    // The position of the next entry.
    private int _used;

    // A hash table with linear probing, whose length is a power of two.
    private NameSlot[] _slots = new NameSlot[16];

    public int Count => _entries.Count;

    public bool IsFull => _used > MaxBytes;

    private long SlotBytes => _slots.LongLength * Unsafe.SizeOf<NameSlot>();

    public string this[int number] => Encoding.UTF8.GetString(NameAt(_entries[number]));

    /// <summary>Gives the name the next number, if it has none yet.</summary>
    public int NumberOf(ReadOnlySpan<char> name)
    {
        var bytes = Stage(name, out var hash);
        var place = PlaceOf(bytes, hash);
        if (!_slots[place].IsFree)
        {
            return MemoryMarshal.Read<int>(At(_slots[place].Position));
        }

        // The name is in place already, so its number and length complete the entry.
        var number = Count;
        MemoryMarshal.Write(At(_used), number);
        MemoryMarshal.Write(At(_used + LengthOffset), (ushort)bytes.Length);
        _slots[place] = new NameSlot(hash, _used);
        _entries.Add(_used);
        _used += NameOffset + bytes.Length;
        if (Count > _slots.Length / 4 * 3)
        {
            var outgrownBytes = SlotBytes;
            Grow();
            WorkingMemory.Release(outgrownBytes);
        }

        return number;
    }

    public bool Contains(ReadOnlySpan<char> name)
    {
        var bytes = Stage(name, out var hash);
        return !_slots[PlaceOf(bytes, hash)].IsFree;
    }

    /// <summary>Says that a name will soon be looked up.</summary>
    public void Announce(ReadOnlySpan<char> name)
    {
        Stage(name, out var hash);
        _announcedHashes.Add(hash);
    }

    /// <summary>
    /// Brings the announced names into the cache. A look-up is two waits for memory, and in these loops the waits
    /// overlap.
    /// </summary>
    public void Prefetch()
    {
        var mask = _slots.Length - 1;
        foreach (var hash in _announcedHashes)
        {
            _slots[hash & mask].Touch();
        }

        foreach (var hash in _announcedHashes)
        {
            var place = hash & mask;
            while (!_slots[place].IsFree && _slots[place].Hash != hash)
            {
                place = (place + 1) & mask;
            }

            // A new name has no entry to fetch, so the first one stands in for it.
            _announcedPositions.Add(_slots[place].IsFree ? 0 : _slots[place].Position);
        }

        foreach (var position in _announcedPositions)
        {
            // An entry often runs on into the next cache line.
            var entry = At(position);
            Volatile.Read(ref entry[0]);
            Volatile.Read(ref entry[Math.Min(31, entry.Length - 1)]);
        }

        _announcedHashes.Clear();
        _announcedPositions.Clear();
    }

    /// <summary>Frees the index. Names can still be read, but not looked up.</summary>
    public void Freeze()
    {
        var bytes = SlotBytes;
        _slots = [];
        WorkingMemory.Release(bytes);
    }

    /// <summary>The slot that holds a name, or else the free one where it belongs.</summary>
    private int PlaceOf(ReadOnlySpan<byte> name, int hash)
    {
        var mask = _slots.Length - 1;
        var place = hash & mask;
        while (!_slots[place].IsFree)
        {
            var slot = _slots[place];
            if (slot.Hash == hash && NameAt(slot.Position).SequenceEqual(name))
            {
                break;
            }

            place = (place + 1) & mask;
        }

        return place;
    }

    private Span<byte> At(int position) => _pages[position >> PageShift].AsSpan(position & (PageLength - 1));

    private Span<byte> NameAt(int position)
    {
        var entry = At(position);
        var length = MemoryMarshal.Read<ushort>(entry[LengthOffset..]);
        return entry.Slice(NameOffset, length);
    }

    /// <summary>Writes a name where the next entry's would be.</summary>
    private Span<byte> Stage(ReadOnlySpan<char> name, out int hash)
    {
        var usedInPage = _used - ((_pages.Length - 1) << PageShift);
        var end = usedInPage + NameOffset + (MostBytesPerChar * name.Length);
        if (end > PageLength)
        {
            _used = _pages.Length << PageShift;
            _pages = [.. _pages, new byte[PageLength]];
        }
        else if (end > _pages[^1].Length)
        {
            Array.Resize(ref _pages[^1], Math.Min(2 * end, PageLength));
        }

        var room = At(_used + NameOffset);
        var length = Encoding.UTF8.GetBytes(name, room);
        var bytes = room[..length];
        var hasher = default(HashCode);
        hasher.AddBytes(bytes);
        hash = hasher.ToHashCode();
        return bytes;
    }

    private void Grow()
    {
        var slots = new NameSlot[2 * _slots.Length];
        var mask = slots.Length - 1;
        foreach (var slot in _slots)
        {
            if (slot.IsFree)
            {
                continue;
            }

            var place = slot.Hash & mask;
            while (!slots[place].IsFree)
            {
                place = (place + 1) & mask;
            }

            slots[place] = slot;
        }

        _slots = slots;
    }

    /// <summary>A name's hash and the position of its entry.</summary>
    private readonly struct NameSlot(int hash, int position)
    {
        // One is added so that the zeros of a new array are free slots.
        private readonly int _positionPlusOne = position + 1;

        public int Hash { get; } = hash;

        public int Position => _positionPlusOne - 1;

        public bool IsFree => _positionPlusOne == 0;

        /// <summary>Brings the slot into the cache, by a read that the compiler may not leave out.</summary>
        public void Touch() => Volatile.Read(in _positionPlusOne);
    }
}
