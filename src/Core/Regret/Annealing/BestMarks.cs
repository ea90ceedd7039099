namespace CstGrid.Core.Regret.Annealing;

/// <summary>A copy of a changing tree's marks, which is brought up to date at the cost of the changes.</summary>
internal sealed class BestMarks(bool[] inTree)
{
    // After more changes than this holds, copying all the marks is as quick.
    private readonly int[] _changed = new int[2 + (inTree.Length / 16)];
    private bool _hasOverflowed;
    private int _count;

    public bool[] InBest { get; } = [.. inTree];

    public void NoteChange(int edge)
    {
        if (_count == _changed.Length)
        {
            _hasOverflowed = true;
            return;
        }

        _changed[_count] = edge;
        _count++;
    }

    public void Update()
    {
        if (_hasOverflowed)
        {
            inTree.CopyTo(InBest, 0);
        }

        foreach (var edge in _changed.AsSpan(0, _count))
        {
            InBest[edge] = inTree[edge];
        }

        _hasOverflowed = false;
        _count = 0;
    }
}
