using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Core.Problems;
using YamlDotNet.RepresentationModel;

namespace CstGrid.Outside.Manifests;

internal static partial class ManifestReader
{
    private const int MostBytes = 1 << 20;

    private static readonly string[] Keys = ["name", "problem", "command", "files", "parameters", "description"];

    /// <param name="shownPath">The file as its user would write it.</param>
    /// <returns>Null for a sweep file, which may well share the folder.</returns>
    /// <exception cref="InputException">The file cannot be read, or has a mistake.</exception>
    public static Manifest? Read(string path, string shownPath)
    {
        var bytes = ReadBytes(path, shownPath);
        var text = new ManifestText(shownPath);
        var root = text.Parse(bytes);
        if (root is YamlMappingNode map && Has(map, "instances") && !Has(map, "command"))
        {
            return null;
        }

        var fields = text.Fields(root, "a manifest", Keys);
        var name = ReadName(text, Required("name", "anneal"));
        var problemNode = Required("problem", "central");
        var problem = text.Scalar(problemNode, "problem");
        var folder = Path.GetDirectoryName(path)!;
        var command = ReadCommand(text, Required("command", "[python3, anneal.py]"), folder);
        var description = fields.GetValueOrDefault("description");
        var files = fields.GetValueOrDefault("files");
        var manifest = new Manifest
        {
            Path = path,
            Bytes = bytes,
            Name = name,
            NamePlace = text.PlaceOf(fields["name"]),
            Problem = text.At(problemNode, () => ProblemNames.Parse(problem.Trim())),
            Description = OneLine(
                description is null ? string.Join(' ', command) : text.Scalar(description, "description")
            ),
            Command = command,
            Files = files is null ? FilesNamedIn(command, folder) : ReadFiles(text, files, folder),
            Parameters = ManifestParameters.Read(text, fields.GetValueOrDefault("parameters")),
        };

        // An edit of such a program would go unseen, and its results would mix with the old ones.
        if (files is null && manifest.Files.Count == 0)
        {
            throw text.Mistake(
                fields["command"],
                "command names no file in the manifest's folder, so list the program's code under files, "
                    + "or links to it; 'files: []' says that it never changes"
            );
        }

        return manifest;

        YamlNode Required(string key, string example) =>
            fields.GetValueOrDefault(key)
            ?? throw text.Mistake(root, $"a manifest needs a {key}, such as '{key}: {example}'");
    }

    /// <summary>The words of a command that are files in the manifest's folder.</summary>
    public static string[] FilesNamedIn(IEnumerable<string> command, string folder)
    {
        var files = command.Where(word => File.Exists(Path.Combine(folder, word)));
        return [.. files.Select(word => NameWithin(folder, word)).OfType<string>()];
    }

    /// <summary>Makes a user's text fit for a listing.</summary>
    public static string OneLine(string text) =>
        string.Concat(text.Trim().Select(letter => char.IsControl(letter) ? ' ' : letter));

    private static bool Has(YamlMappingNode map, string key) =>
        map
            .Children.Keys.OfType<YamlScalarNode>()
            .Any(node => key.Equals(node.Value, StringComparison.OrdinalIgnoreCase));

    private static byte[] ReadBytes(string path, string shownPath)
    {
        try
        {
            if (FileStamp.Of(path).Length > MostBytes)
            {
                throw new InputException($"{shownPath}: too large for a manifest");
            }

            return File.ReadAllBytes(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{shownPath}: {failure.Message}");
        }
    }

    private static string ReadName(ManifestText text, YamlNode node)
    {
        var name = text.Scalar(node, "name");
        if (!SolverName().IsMatch(name))
        {
            throw text.Mistake(node, "a name starts with a letter, and has at most 40 letters, digits and . _ + -");
        }

        return name;
    }

    private static string[] ReadCommand(ManifestText text, YamlNode node, string folder)
    {
        string[] command = [.. ManifestText.Items(node).Select(word => text.Scalar(word, "each word of command"))];
        if (command.Length == 0 || string.IsNullOrWhiteSpace(command[0]))
        {
            throw text.Mistake(node, "command needs a program, as in [python3, anneal.py]");
        }

        var words = command[0].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words.Length > 1 && !File.Exists(Path.Combine(folder, command[0])))
        {
            throw text.Mistake(node, $"no shell splits the command, so list its words: [{string.Join(", ", words)}]");
        }

        return command;
    }

    private static string[] ReadFiles(ManifestText text, YamlNode node, string folder) =>
        [.. ManifestText.Items(node).Select(item => ReadFile(text, item, folder))];

    private static string ReadFile(ManifestText text, YamlNode item, string folder)
    {
        var written = text.Scalar(item, "each item of files");
        var name = NameWithin(folder, written);
        if (name is null)
        {
            throw text.Mistake(item, $"'{written}' is not a path within the manifest's folder");
        }

        if (!Path.Exists(Path.Combine(folder, name)))
        {
            var isPattern = written.Contains('*', StringComparison.Ordinal);
            var advice = isPattern ? "list files or folders, not patterns" : "if it is compiled, build it first";
            throw text.Mistake(item, $"there is no '{written}' in the manifest's folder; {advice}");
        }

        return name;
    }

    /// <returns>Null when the path leads out of the folder.</returns>
    private static string? NameWithin(string folder, string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Path.IsPathRooted(path))
        {
            return null;
        }

        var relative = Path.GetRelativePath(folder, Path.GetFullPath(path, folder));
        var parts = relative.Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        return parts[0] == ".." ? null : string.Join('/', parts);
    }

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9._+-]{0,39}\z")]
    private static partial Regex SolverName();
}
