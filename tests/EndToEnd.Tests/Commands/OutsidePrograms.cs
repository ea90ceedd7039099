using System.Globalization;
using CstGrid.Support;

namespace CstGrid.EndToEnd.Tests.Commands;

/// <summary>Outside solvers for the real programs to run, in a lab's folder "solvers".</summary>
internal static class OutsidePrograms
{
    /// <summary>Prints a star, starts a child in a session of its own, and waits for ever.</summary>
    public const string Hanging = """
        trap '' TERM
        mktemp; echo tree 0 1 2
        (setsid sh -c 'echo $0 $$ >../processes; sleep 600' $$ &)
        sleep 600
        """;

    public static void Write(GridLab lab, string name, string script)
    {
        lab.Files.Write("k4.txt", "a b\na c\na d\nb c\nb d\nc d\n");
        lab.Files.Write($"solvers/{name}.sh", script + "\n");
        lab.Files.Write($"solvers/{name}.yaml", $"name: {name}\nproblem: central\ncommand: [sh, {name}.sh]\n");
        lab.Files.Write(
            $"{name}.yaml",
            $"instances: [{{file: k4.txt}}]\nsolvers: [{name}]\nseeds: [1, 2]\nprove: none"
        );
        lab.Files.Variables["TMPDIR"] = Directory.CreateDirectory(lab.Files.PathOf("tmp")).FullName;
    }

    /// <summary>Waits until <see cref="Hanging"/> hangs.</summary>
    /// <returns>Its process and its child's.</returns>
    public static async Task<int[]> HangingProcessesAsync(GridLab lab)
    {
        var path = lab.Files.PathOf("processes");
        await lab.UntilAsync(() => File.Exists(path) && File.ReadAllText(path).EndsWith('\n'));
        var ids = File.ReadAllText(path).Split(' ');
        File.Delete(path);
        Assert.NotEmpty(TemporaryFolders(lab));
        return [.. ids.Select(id => int.Parse(id, CultureInfo.InvariantCulture))];
    }

    public static bool AreGone(int[] processes) => !processes.Any(id => Directory.Exists($"/proc/{id}"));

    public static string[] TemporaryFolders(GridLab lab) =>
        Directory.GetDirectories(lab.Files.PathOf("tmp"), "cstgrid*");
}
