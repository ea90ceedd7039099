using System.Text.RegularExpressions;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Unpacking;

/// <summary>Picks the one file of an archive to read. It never chooses between two that could be graphs.</summary>
internal static partial class EntryChoice
{
    public static void CheckCount(int entries)
    {
        if (entries > FileLimits.MaxArchiveEntries)
        {
            var limit = Phrase.Count(FileLimits.MaxArchiveEntries, "entry", "entries");
            throw new UnreadableException($"the archive has more than the limit of {limit}; unpack it first");
        }
    }

    /// <returns>The file that the user named by its path or the end of it, or null if there is none.</returns>
    public static ArchivedFile? Named(List<ArchivedFile> files, string wanted)
    {
        // tar lists its paths with a leading "./".
        var found = files.FindAll(file => file.Path == wanted || $"./{file.Path}" == wanted);
        if (found.Count == 0)
        {
            found = files.FindAll(file => file.Path.EndsWith($"/{wanted}", StringComparison.Ordinal));
        }

        if (found.Count > 1)
        {
            throw new UnreadableException($"--entry {Phrase.Quote(wanted)} fits several files: {List(found)}");
        }

        return found.FirstOrDefault();
    }

    /// <summary>The only file that is neither a system's litter nor, by its name, a description.</summary>
    /// <param name="wanted">What the user named, if anything. It can only be inside a further archive.</param>
    public static ArchivedFile Only(List<ArchivedFile> files, string? wanted, List<string> notices)
    {
        var visible = files.FindAll(file => !Litter().IsMatch(file.Path));
        if (visible.Count == 0)
        {
            throw new UnreadableException("the archive holds no file");
        }

        var candidates = visible.FindAll(file => !Description().IsMatch(file.Name));
        if (wanted is not null && !(candidates.Count == 1 && InnerArchive().IsMatch(candidates[0].Name)))
        {
            throw new UnreadableException($"the archive has no file {Phrase.Quote(wanted)}, only {List(visible)}");
        }

        if (candidates.Count == 0)
        {
            throw new UnreadableException($"the archive seems to hold no graph; --entry chooses from {List(visible)}");
        }

        if (candidates.Count > 1)
        {
            throw new UnreadableException($"the archive holds several files; --entry chooses from {List(candidates)}");
        }

        var taken = candidates[0];
        visible.Remove(taken);
        if (visible.Count > 0)
        {
            notices.Add($"took {Phrase.Quote(taken.Path)} from the archive, not {List(visible)}; --entry chooses");
        }

        return taken;
    }

    private static string List(List<ArchivedFile> files) => Phrase.List(files.ConvertAll(file => file.Path));

    [GeneratedRegex(@"(^|/)(__MACOSX/|\.[^./]|thumbs\.db$|desktop\.ini$|~\$)", RegexOptions.IgnoreCase)]
    private static partial Regex Litter();

    // KONECT keeps its descriptions in meta.NAME and ent.NAME. Citations and authors make graphs too.
    [GeneratedRegex(
        @"^(read_?me|licen[cs]e|copying|copyright|changelog|(md5|sha\d+)sums?)([-_. ]|$)"
            + @"|^(citation|authors)(\.cff)?$"
            + @"|^(meta|ent)\.(?!(csv|tsv|txt)$)"
            + @"|\.(md|rst|html?|pdf|docx?|bib|png|jpe?g|gif|svg|md5|sha\d+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Description();

    [GeneratedRegex(@"\.(zip|tar(\.\w+)?|tgz|tbz2?|txz)$", RegexOptions.IgnoreCase)]
    private static partial Regex InnerArchive();
}
