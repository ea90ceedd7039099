namespace CstGrid.Formats.Building;

/// <summary>
/// A list that grows by chunks, so that a long one is never copied and never holds twice what it needs.
/// </summary>
internal sealed class ChunkedList<T>
    where T : struct
{
    private const int Shift = 16;
    private const int ChunkLength = 1 << Shift;
    private const int FirstCapacity = 8;

    private T[][] _chunks = [new T[FirstCapacity]];
    private int _capacity = FirstCapacity;

    public int Count { get; private set; }

    public ref T this[int index] => ref _chunks[index >> Shift][index & (ChunkLength - 1)];

    public void Add(T item)
    {
        if (Count == _capacity)
        {
            Grow();
        }

        this[Count] = item;
        Count++;
    }

    public void MoveLastToFront()
    {
        for (var index = Count - 1; index > 0; index--)
        {
            (this[index], this[index - 1]) = (this[index - 1], this[index]);
        }
    }

    private void Grow()
    {
        if (_capacity < ChunkLength)
        {
            _capacity *= 2;
            Array.Resize(ref _chunks[0], _capacity);
        }
        else
        {
            _chunks = [.. _chunks, new T[ChunkLength]];
            _capacity += ChunkLength;
        }
    }
}
