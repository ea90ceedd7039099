using System.Numerics;

namespace CstGrid.Formats.Building;

/// <summary>A set of whole numbers from 0, a bit for each, that can tell a member's place in rising order.</summary>
internal sealed class NumberSet
{
    private const int WordShift = 6;

    private ulong[] _words = new ulong[1];
    private int[] _membersBeforeWord = [];

    public int Count { get; private set; }

    public bool Contains(int number)
    {
        var word = number >> WordShift;
        return word < _words.Length && (_words[word] & BitOf(number)) != 0;
    }

    public void Add(int number)
    {
        var word = number >> WordShift;
        if (word >= _words.Length)
        {
            Array.Resize(ref _words, Math.Max(word + 1, 2 * _words.Length));
        }

        Count += (_words[word] & BitOf(number)) == 0 ? 1 : 0;
        _words[word] |= BitOf(number);
    }

    /// <summary>Ends the adding. After it, <see cref="RankOf"/> works.</summary>
    /// <returns>The members in rising order.</returns>
    public int[] Freeze()
    {
        _membersBeforeWord = new int[_words.Length];
        var members = new int[Count];
        var count = 0;
        for (var word = 0; word < _words.Length; word++)
        {
            _membersBeforeWord[word] = count;
            for (var bits = _words[word]; bits != 0; bits &= bits - 1)
            {
                members[count] = (word << WordShift) + BitOperations.TrailingZeroCount(bits);
                count++;
            }
        }

        return members;
    }

    /// <summary>How many members are smaller than this one.</summary>
    public int RankOf(int number)
    {
        var word = number >> WordShift;
        var smallerInWord = _words[word] & (BitOf(number) - 1);
        return _membersBeforeWord[word] + BitOperations.PopCount(smallerInWord);
    }

    // A shift takes its count modulo 64.
    private static ulong BitOf(int number) => 1UL << number;
}
