using System.Runtime.InteropServices;
using CstGrid.Storage.Codecs;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>A set of runs, in which 64 neighbouring seeds share a word.</summary>
internal sealed class RunKeySet
{
    private readonly Dictionary<RunKey, ulong> _words = [];

    public bool Contains(RunKey run) => (_words.GetValueOrDefault(WordOf(run)) & BitOf(run)) != 0;

    public void Add(RunKey run) => CollectionsMarshal.GetValueRefOrAddDefault(_words, WordOf(run), out _) |= BitOf(run);

    /// <returns>False when it was not in the set.</returns>
    public bool Remove(RunKey run)
    {
        if (!Contains(run))
        {
            return false;
        }

        _words[WordOf(run)] &= ~BitOf(run);
        return true;
    }

    private static RunKey WordOf(RunKey run) => run with { Seed = run.Seed >> 6 };

    private static ulong BitOf(RunKey run) => 1UL << (int)(run.Seed & 63);
}
