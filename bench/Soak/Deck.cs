namespace CstGrid.Bench.Soak;

/// <summary>Deals every card once, in a seeded order, and then shuffles again.</summary>
internal sealed class Deck<T>(Random random, T[] cards)
{
    private int _dealt;

    public int Size => cards.Length;

    public T Draw()
    {
        var position = _dealt++ % cards.Length;
        if (position == 0)
        {
            random.Shuffle(cards);
        }

        return cards[position];
    }
}
