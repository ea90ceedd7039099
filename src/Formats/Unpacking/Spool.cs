using CstGrid.Formats.Text;

namespace CstGrid.Formats.Unpacking;

/// <summary>Copies a stream to where it can seek, since an archive is listed before any of it is read.</summary>
internal static class Spool
{
    private const int MostInMemory = 16 << 20;

    public static Stream Of(Stream source)
    {
        var start = new MemoryStream();
        var buffer = new byte[1 << 14];
        while (start.Length < MostInMemory)
        {
            var count = source.Read(buffer);
            if (count == 0)
            {
                start.Position = 0;
                return start;
            }

            start.Write(buffer, 0, count);
        }

        try
        {
            return InTemporaryFile(start, source);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UnreadableException($"cannot unpack the archive to the temporary folder: {failure.Message}");
        }
    }

    private static FileStream InTemporaryFile(MemoryStream start, Stream rest)
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        try
        {
            // It lasts until it is closed, so that not even a killed process leaves it behind.
            File.Delete(path);
            start.WriteTo(file);
            rest.CopyTo(file);
            file.Position = 0;
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
