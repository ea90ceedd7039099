using CstGrid.Core;

namespace CstGrid.Formats.Text;

/// <summary>Opens a file that the user named, and says plainly why when that fails.</summary>
internal static class InputFile
{
    private const string StandardInput = "-";

    public static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    public static Stream Open(string path)
    {
        if (path == StandardInput)
        {
            return Console.OpenStandardInput();
        }

        if (Directory.Exists(path))
        {
            throw new InputException($"{path}: this is a folder, not a file");
        }

        try
        {
            // A spreadsheet on Windows keeps its file open for writing.
            return new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite,
                bufferSize: 0,
                FileOptions.SequentialScan
            );
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path}: no such file");
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException($"{path}: no permission to read the file");
        }
        catch (ArgumentException)
        {
            throw new InputException($"{Phrase.Quote(path)} is not a file name");
        }
        catch (IOException failure)
        {
            throw new InputException($"{path}: cannot read the file: {failure.Message}");
        }
    }
}
