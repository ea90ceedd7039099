using CstGrid.Core;
using CstGrid.Formats.Building;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;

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
    /// <exception cref="InputException">The stream cannot be read or understood.</exception>
    public static IReadOnlyList<LoadedGraph> Read(Stream stream, string name, GraphReadOptions options)
    {
        var chosen = options.Format is null ? null : GraphFormats.Find(options.Format);
        using var decoded = new DecodedText(stream, FileLimits.MaxFileBytes, options.Encoding);
        using var text = new LineReader(decoded, name);
        var sample = new Sample(text);
        if (sample.IsWholeFile && string.IsNullOrWhiteSpace(sample.Text))
        {
            throw new InputException($"{name}: the file is empty");
        }

        var format = chosen ?? GraphFormats.Detect(sample);
        var input = new GraphInput(text, sample, options, format.Name);
        format.Read(input);
        if (decoded.Notice is not null)
        {
            input.Notices.Add(decoded.Notice);
        }

        return input.Finish();
    }
}
