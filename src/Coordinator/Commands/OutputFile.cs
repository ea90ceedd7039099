using System.Text;
using CstGrid.Core;

namespace CstGrid.Coordinator.Commands;

/// <summary>
/// Where a command's result goes: standard output, a pipe or device, or a file. A file is written under a temporary
/// name and appears only on <see cref="Commit"/>, so a failure leaves what was there. Open it before any long work.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int BufferSize = 1 << 16;

    private static readonly UTF8Encoding Utf8WithoutMark = new(encoderShouldEmitUTF8Identifier: false);

    // Null when the stream is written in place.
    private readonly PendingRename? _rename;
    private StreamWriter? _text;

    private OutputFile(Stream stream, PendingRename? rename = null)
    {
        Stream = stream;
        _rename = rename;
    }

    public Stream Stream { get; }

    /// <summary>Writes to <see cref="Stream"/> in UTF-8, with no byte-order mark and with LF line ends.</summary>
    public TextWriter Text
    {
        get
        {
            _text ??= new StreamWriter(Stream, Utf8WithoutMark, BufferSize, leaveOpen: true) { NewLine = "\n" };
            return _text;
        }
    }

    public static bool IsStandardOutput(string? path) => path is null or "-" or "/dev/stdout";

    /// <param name="path">Null or "-" for standard output.</param>
    /// <param name="inputs">Files that the command reads, and so must not replace.</param>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static OutputFile Open(string? path, params IEnumerable<string> inputs)
    {
        if (path is null || IsStandardOutput(path))
        {
            return new OutputFile(new BufferedStream(Console.OpenStandardOutput(), BufferSize));
        }

        try
        {
            return OpenPath(path, inputs);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal(path, CauseOf(failure));
        }
    }

    public static void Write(string? path, Action<OutputFile> write)
    {
        using var output = Open(path);
        write(output);
        output.Commit();
    }

    /// <summary>Whether two paths lead to one file, through any symbolic links.</summary>
    public static bool AreSame(string first, string second)
    {
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return string.Equals(FollowLinks(first), FollowLinks(second), comparison);
    }

    /// <exception cref="InputException">Two of the flags name one file.</exception>
    public static void CheckApart(params (string Flag, string? Path)[] outputs)
    {
        var named = outputs.Where(output => output.Path is { Length: > 0 }).ToArray();
        foreach (var (index, first) in named.Index())
        {
            foreach (var second in named.Skip(index + 1))
            {
                if (AreSame(first.Path!, second.Path!))
                {
                    throw new InputException($"{first.Flag} and {second.Flag} name the same file");
                }
            }
        }
    }

    public void Commit()
    {
        _text?.Flush();
        Stream.Dispose();
        if (_rename is not null)
        {
            File.Move(_rename.Temporary, _rename.Final, overwrite: true);
        }
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            if (_rename is not null)
            {
                File.Delete(_rename.Temporary);
            }
        }
    }

    private static OutputFile OpenPath(string path, IEnumerable<string> inputs)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw Refusal(path, "it is a folder");
        }

        if (inputs.Any(input => File.Exists(input) && AreSame(input, path)))
        {
            throw Refusal(path, "it is the input file");
        }

        var final = FollowLinks(path);
        var exists = File.Exists(path);
        if (exists)
        {
            // Opening it also shows that we may write it.
            var existing = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, BufferSize);
            if (!existing.CanSeek || IsDevice(Path.GetFullPath(path)) || IsDevice(final))
            {
                // Pipes and devices cannot be replaced, so they are written in place.
                return new OutputFile(existing);
            }

            existing.Dispose();
        }

        var temporary = Path.Combine(Path.GetDirectoryName(final)!, $".cstgrid-{Path.GetRandomFileName()}");
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferSize);
        if (exists)
        {
            CopyPermissions(from: final, to: temporary);
        }

        return new OutputFile(stream, new PendingRename(temporary, final));
    }

    private static void CopyPermissions(string from, string to)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        var mode = File.GetUnixFileMode(from);
        if (mode != File.GetUnixFileMode(to))
        {
            File.SetUnixFileMode(to, mode);
        }
    }

    private static bool IsDevice(string fullPath) =>
        fullPath.StartsWith("/dev/", StringComparison.Ordinal)
        && !fullPath.StartsWith("/dev/shm/", StringComparison.Ordinal);

    /// <summary>The full path, with no symbolic link left in the file's name or in any of its folders.</summary>
    private static string FollowLinks(string path)
    {
        var file = new FileInfo(path);
        var target = file.LinkTarget is null
            ? file.FullName
            : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        var folder = Path.GetDirectoryName(target);
        if (folder is null)
        {
            return target;
        }

        return Path.Combine(FollowLinks(folder), Path.GetFileName(target));
    }

    private static string CauseOf(Exception failure) =>
        failure switch
        {
            DirectoryNotFoundException => "its folder does not exist",
            UnauthorizedAccessException => "permission denied",
            ArgumentException or PathTooLongException => "that is not a usable file name",
            FileNotFoundException => "no file can be made there",
            _ => failure.Message,
        };

    private static InputException Refusal(string path, string cause) => new($"cannot write '{path}': {cause}");

    private sealed record PendingRename(string Temporary, string Final);
}
