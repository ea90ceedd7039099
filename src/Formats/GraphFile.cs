using CstGrid.Core;
using CstGrid.Formats.Building;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;
using CstGrid.Formats.Unpacking;

namespace CstGrid.Formats;

/// <summary>Reads graph files, telling the format, encoding and compression from the content.</summary>
public static class GraphFile
{
    /// <summary>The graphs in a file, for the central problem. There is at least one.</summary>
    /// <param name="path">"-" is standard input.</param>
    /// <exception cref="InputException">The file cannot be opened or understood.</exception>
    public static IReadOnlyList<LoadedGraph> Read(string path) => Read(path, new GraphReadOptions());

    /// <summary>The graphs in a file. There is at least one.</summary>
    /// <param name="path">"-" is standard input.</param>
    /// <param name="options">The problem, and what the file leaves open.</param>
    /// <exception cref="InputException">The file cannot be opened or understood.</exception>
    public static IReadOnlyList<LoadedGraph> Read(string path, GraphReadOptions options)
    {
        using var stream = InputFile.Open(path);
        return Read(stream, InputFile.NameOf(path), options);
    }

    /// <summary>The graphs in a stream, which need not be able to seek.</summary>
    /// <param name="stream">The bytes of a file.</param>
    /// <param name="name">Stands for it in messages. Its extension settles only what the content leaves open.</param>
    /// <param name="options">The problem, and what the file leaves open.</param>
    /// <exception cref="InputException">The stream cannot be read, understood or held in memory.</exception>
    public static IReadOnlyList<LoadedGraph> Read(Stream stream, string name, GraphReadOptions options)
    {
        var chosen = options.Format is null ? null : GraphFormats.Find(options.Format);
        var progress = new ReadingProgress();
        try
        {
            return ReadPacked(stream, name, options, chosen, progress);
        }
        catch (OutOfMemoryException)
        {
            // The message waits until what was read has been let go.
        }

        var fileBytes = stream.CanSeek ? stream.Length : (long?)null;
        throw new InputException($"{name}: {progress.DescribeLackOfMemory(fileBytes)}");
    }

    private static IReadOnlyList<LoadedGraph> ReadPacked(
        Stream stream,
        string name,
        GraphReadOptions options,
        GraphFormat? chosen,
        ReadingProgress progress
    )
    {
        using var file = UnpackedFile.Open(stream, name, FileLimits.MaxFileBytes, options);
        try
        {
            return ReadText(file, chosen, progress);
        }
        catch (InputException failure) when (file.Notices.Count > 0)
        {
            // The cause may be that another file or sheet was wanted.
            throw new InputException($"{failure.Message} ({string.Join(". Also, ", file.Notices)})");
        }
    }

    private static IReadOnlyList<LoadedGraph> ReadText(UnpackedFile file, GraphFormat? chosen, ReadingProgress progress)
    {
        using var decoded = new DecodedText(file.Bytes, file.Options.Encoding);
        using var text = new LineReader(decoded, file.Name) { Progress = progress };
        var sample = new Sample(text);
        if (sample.IsWholeFile && string.IsNullOrWhiteSpace(sample.Text))
        {
            throw new InputException($"{file.Name}: the file is empty");
        }

        var format = chosen ?? GraphFormats.Detect(sample);
        var input = new GraphInput(text, sample, file.Options, format.Name);
        format.Read(input);
        file.Finish();
        input.Notices.InsertRange(0, file.Notices);
        if (decoded.Notice is not null)
        {
            input.Notices.Add(decoded.Notice);
        }

        return input.Finish();
    }
}
