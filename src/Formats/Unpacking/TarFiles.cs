using System.Formats.Tar;

namespace CstGrid.Formats.Unpacking;

/// <summary>Lists a tar archive. Links, folders and devices are not files.</summary>
internal static class TarFiles
{
    private const string What = "tar archive";
    private const int BlockLength = 512;
    private const int MarkOffset = 257;

    public static bool Starts(ReadOnlySpan<byte> head)
    {
        var mark = head[Math.Min(MarkOffset, head.Length)..];
        return mark.StartsWith("ustar\0"u8) || mark.StartsWith("ustar  \0"u8);
    }

    /// <param name="tar">It can seek, and stays open while the files are read.</param>
    public static List<ArchivedFile> In(Stream tar) => Damage.Guard(What, () => List(tar));

    private static List<ArchivedFile> List(Stream tar)
    {
        List<ArchivedFile> files = [];
        var reader = new TarReader(tar, leaveOpen: true);
        var count = 0;
        var end = 0L;
        for (var entry = reader.GetNextEntry(); entry is not null; entry = reader.GetNextEntry())
        {
            count++;
            EntryChoice.CheckCount(count);
            end = tar.Position;
            if (entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile)
            {
                var content = entry.DataStream ?? Stream.Null;
                var path = entry.Name.StartsWith("./", StringComparison.Ordinal) ? entry.Name[2..] : entry.Name;
                files.Add(new ArchivedFile(path, () => content));
            }
        }

        CheckEnd(tar, end);
        return files;
    }

    /// <summary>Blocks of zeros end an archive. The runtime also stops at a cut, or at one zeroed header.</summary>
    private static void CheckEnd(Stream tar, long end)
    {
        if (tar.Length - end < BlockLength)
        {
            throw Damage.To(What);
        }

        tar.Position = end;
        var block = new byte[BlockLength];
        for (var count = tar.Read(block); count > 0; count = tar.Read(block))
        {
            if (block.AsSpan(0, count).ContainsAnyExcept((byte)0))
            {
                throw Damage.To(What);
            }
        }
    }
}
