namespace CstGrid.Architecture.Tests;

public class FolderTests
{
    [Theory]
    [MemberData(nameof(ProjectTests.Projects), MemberType = typeof(ProjectTests))]
    public void Folders_form_no_cycle(string project)
    {
        var inside = CompiledCode.Uses.Where(use => use.FromProject == project && use.ToProject == project);
        var onCycles = OnCycles([.. inside]);
        Assert.True(onCycles.Length == 0, string.Join('\n', onCycles));
    }

    [Fact]
    public void A_cycle_through_three_folders_is_found()
    {
        Use[] cycle = [new("A", "a", "B", "b"), new("B", "b", "C", "c"), new("C", "c", "A", "a")];
        Use[] others = [new("Top", "t", "A", "a"), new("C", "c", "Bottom", "b")];
        Assert.Equal(cycle, OnCycles([.. cycle, .. others]));
    }

    [Theory]
    [InlineData("Core.Problems", "Core.Graphs")]
    [InlineData("Core.Solving", "Core.Problems")]
    [InlineData("Core.TabuSearch", "Core.Solving")]
    [InlineData("Core.Central", "Core.Solving")]
    [InlineData("Core.Central", "Core.TabuSearch")]
    [InlineData("Core.Regret", "Core.Solving")]
    [InlineData("Core.Regret", "Core.TabuSearch")]
    [InlineData("Storage.Submission", "Storage.Tasks")]
    [InlineData("Coordinator.Commands", "Coordinator.Running")]
    public void The_upper_folder_uses_the_lower_and_not_the_reverse(string upper, string lower)
    {
        Assert.NotEmpty(UsesBetween(upper, lower));
        Assert.Empty(UsesBetween(lower, upper));
    }

    [Theory]
    [InlineData("Core.Central", "Core.Regret")]
    [InlineData("Exact.Central", "Exact.Regret")]
    public void The_two_problems_know_nothing_of_each_other(string central, string regret)
    {
        Assert.Empty(UsesBetween(central, regret));
        Assert.Empty(UsesBetween(regret, central));
    }

    [Fact]
    public void Each_source_file_has_the_namespace_of_its_folder()
    {
        var source = Path.Combine(Repository.Root, "src");
        var misplaced =
            from path in Directory.GetFiles(source, "*.cs", SearchOption.AllDirectories)
            let folders = Path.GetRelativePath(source, Path.GetDirectoryName(path)).Split(Path.DirectorySeparatorChar)
            where !folders.Contains("obj") && Path.GetFileName(path) != "Program.cs"
            let expected = $"namespace CstGrid.{string.Join('.', folders)}"
            where !File.ReadLines(path).Any(line => line.TrimEnd(';') == expected)
            select path;
        Assert.Empty(misplaced);
    }

    private static IEnumerable<Use> UsesBetween(string from, string to) =>
        CompiledCode.Uses.Where(use => IsWithin(use.FromFolder, from) && IsWithin(use.ToFolder, to));

    private static bool IsWithin(string folder, string outer) =>
        (folder + ".").StartsWith(outer + ".", StringComparison.Ordinal);

    private static Use[] OnCycles(Use[] uses) =>
        [.. uses.Where(use => ReachableFrom(use.ToFolder, uses).Contains(use.FromFolder))];

    private static HashSet<string> ReachableFrom(string start, Use[] uses)
    {
        HashSet<string> reached = [start];
        Stack<string> open = new([start]);
        while (open.TryPop(out var folder))
        {
            foreach (var use in uses.Where(use => use.FromFolder == folder))
            {
                if (reached.Add(use.ToFolder))
                {
                    open.Push(use.ToFolder);
                }
            }
        }

        return reached;
    }
}
