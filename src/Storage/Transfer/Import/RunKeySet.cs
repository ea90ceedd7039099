using System.Runtime.InteropServices;
using CstGrid.Storage.Codecs;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>A set of runs, in which four neighbouring instances, settings and seeds share a word.</summary>
/// <remarks>So the runs pack whichever of the three a sweep is long in.</remarks>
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

    private static RunKey WordOf(RunKey run) => new(run.SweepInstanceId >> 2, run.ParameterSetId >> 2, run.Seed >> 2);

    private static ulong BitOf(RunKey run) =>
        1UL << (((run.SweepInstanceId & 3) << 4) | ((run.ParameterSetId & 3) << 2) | (int)(run.Seed & 3));
}
