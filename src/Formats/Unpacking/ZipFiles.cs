using System.IO.Compression;
using CstGrid.Formats.Text;
using SharpCompress.Compressors.Xz;

namespace CstGrid.Formats.Unpacking;

/// <summary>Lists a zip archive.</summary>
internal static class ZipFiles
{
    private const string What = "zip archive or spreadsheet";

    public static bool Starts(ReadOnlySpan<byte> head) =>
        head.StartsWith("PK"u8) && head[2..] is [3, 4, ..] or [5, 6, ..];

    /// <param name="zip">It can seek, and stays open while the files are read.</param>
    public static List<ArchivedFile> In(Stream zip)
    {
        var entries = Damage.Guard(What, () => new ZipArchive(zip, ZipArchiveMode.Read, leaveOpen: true).Entries);
        EntryChoice.CheckCount(entries.Count);
        var files = entries
            .Where(entry => !IsLink(entry))
            .Select(entry => new ArchivedFile(entry.FullName.Replace('\\', '/'), () => Open(entry)));
        return [.. files.Where(file => file.Name != "")];
    }

    // The top four bits are the Unix type of file.
    private static bool IsLink(ZipArchiveEntry entry) => entry.ExternalAttributes >>> 28 == 0xA;

    private static CheckedEntry Open(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
        {
            throw new UnreadableException("the zip archive has a password; unpack it first");
        }

        try
        {
            return new CheckedEntry(entry.Open(), entry.Crc32);
        }
        catch (Exception failure) when (Damage.IsShownBy(failure))
        {
            throw new UnreadableException($"the {What} is damaged, or packed by a rare method; unpack it first");
        }
    }

    /// <summary>The runtime does not compare an entry with its checksum.</summary>
    private sealed class CheckedEntry(Stream inner, uint checksum) : ForwardStream
    {
        private uint _state = uint.MaxValue;

        protected override int Take(Span<byte> buffer)
        {
            try
            {
                var count = inner.Read(buffer);
                _state = Crc32.Update(_state, buffer[..count]);
                return count == 0 && ~_state != checksum ? throw Damage.To(What) : count;
            }
            catch (Exception failure) when (Damage.IsShownBy(failure))
            {
                throw Damage.To(What);
            }
        }

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }
    }
}
