using System.Text;

namespace CstGrid.Core.Formats.Building;

/// <summary>Numbers distinct names in order of appearance. They lie end to end as UTF-8, in a third of a dictionary's memory.</summary>
internal sealed class NamePool
{
    public const int MaxBytes = 1 << 30;

    private readonly ChunkedList<int> _ends = new();
    private byte[] _bytes = new byte[64];
    private int _used;

    // Open addressing. A slot holds a name's hash above its number plus one, and 0 when free.
    private long[] _slots = new long[16];

    public int Count => _ends.Count;

    public bool IsFull => _used > MaxBytes;

    public string this[int number] => Encoding.UTF8.GetString(BytesOf(number));

    public int NumberOf(ReadOnlySpan<char> name)
    {
        var needed = _used + (3 * name.Length);
        if (needed > _bytes.Length)
        {
            Array.Resize(ref _bytes, needed + (needed / 2));
        }

        var bytes = _bytes.AsSpan(_used, Encoding.UTF8.GetBytes(name, _bytes.AsSpan(_used)));
        var hasher = default(HashCode);
        hasher.AddBytes(bytes);
        var hash = hasher.ToHashCode();
        var place = hash & (_slots.Length - 1);
        for (; _slots[place] is not 0 and var slot; place = (place + 1) & (_slots.Length - 1))
        {
            if ((int)(slot >> 32) == hash && BytesOf((int)slot - 1).SequenceEqual(bytes))
            {
                return (int)slot - 1;
            }
        }

        _ends.Add(_used += bytes.Length);
        _slots[place] = ((long)hash << 32) | (uint)Count;
        if (Count > _slots.Length / 4 * 3)
        {
            Grow();
        }

        return Count - 1;
    }

    /// <summary>Frees the index. Names can still be read, but not looked up.</summary>
    public void Freeze() => _slots = [];

    private ReadOnlySpan<byte> BytesOf(int number) => _bytes.AsSpan((number == 0 ? 0 : _ends[number - 1]).._ends[number]);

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
