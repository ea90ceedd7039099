using System.Runtime.CompilerServices;

namespace CstGrid.Architecture.Tests;

public class ProjectTests
{
    // The diagram in docs/architecture.md. A project may also use whatever these may use.
    private static readonly Dictionary<string, string[]> RestsOn = new()
    {
        ["Contracts"] = [],
        ["Core"] = [],
        ["Formats"] = ["Core"],
        ["Exact"] = ["Core"],
        ["Outside"] = ["Core"],
        ["Planning"] = ["Formats"],
        ["Storage"] = ["Planning"],
        ["Execution"] = ["Storage", "Exact", "Contracts"],
        ["Analysis"] = ["Storage"],
        ["Tuning"] = ["Analysis"],
        ["Dashboard"] = ["Analysis", "Exact"],
        ["Coordinator"] = ["Tuning", "Dashboard", "Execution", "Outside"],
        ["Worker"] = ["Execution", "Outside"],
    };

    public static TheoryData<string> Projects { get; } = [.. CompiledCode.Projects.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_those_below_it(string project)
    {
        var allowed = AtOrBelow(project).ToHashSet();
        var uses = CompiledCode.Uses.Where(use => use.FromProject == project);
        Assert.DoesNotContain(uses, use => !allowed.Contains(use.ToProject));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Internals_are_open_only_to_tests_and_benchmarks(string project)
    {
        var friends = CompiledCode
            .Projects[project]
            .Assembly.CustomAttributes.Where(mark => mark.AttributeType.Name == nameof(InternalsVisibleToAttribute))
            .Select(mark => (string)mark.ConstructorArguments[0].Value)
            .Where(friend => !friend.StartsWith("CstGrid.Bench.", StringComparison.Ordinal));
        string[] provers = project == "Core" ? ["CstGrid.Exact", "CstGrid.Exact.Tests"] : [];
        Assert.Equal([$"CstGrid.{project}.Tests", .. provers], friends.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Core_needs_nothing_but_the_runtime()
    {
        var references = CompiledCode.Projects["Core"].AssemblyReferences;
        Assert.All(references, reference => Assert.StartsWith("System", reference.Name, StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Only_the_two_programs_know_the_command_line(string project)
    {
        var references = CompiledCode.Projects[project].AssemblyReferences;
        var knowsIt = references.Any(reference => reference.Name is "System.CommandLine" or "Spectre.Console");
        Assert.Equal(project is "Coordinator" or "Worker", knowsIt);
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Only_the_dashboard_knows_ASP_NET(string project)
    {
        var references = CompiledCode.Projects[project].AssemblyReferences;
        var knowsIt = references.Any(reference =>
            reference.Name.StartsWith("Microsoft.AspNet", StringComparison.Ordinal)
        );
        Assert.Equal(project == "Dashboard", knowsIt);
    }

    [Theory]
    [InlineData("cstgrid", false)]
    [InlineData("cstgrid-worker", false)]
    [InlineData("CstGrid.Dashboard", true)]
    public void Only_the_dashboards_process_needs_the_ASP_NET_runtime(string program, bool needsIt)
    {
        var settings = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, program + ".runtimeconfig.json"));
        Assert.Equal(needsIt, settings.Contains("Microsoft.AspNetCore.App", StringComparison.Ordinal));
    }

    [Fact]
    public void No_two_types_share_a_name()
    {
        var repeated = CompiledCode
            .Projects.Values.SelectMany(module => module.Types)
            .Where(type => type.Namespace.StartsWith("CstGrid.", StringComparison.Ordinal))
            .Where(type => !type.Namespace.Contains(".Migrations.", StringComparison.Ordinal))
            .DistinctBy(type => type.FullName)
            .GroupBy(type => type.Name, type => type.FullName)
            .Where(names => names.Count() > 1)
            .Select(names => string.Join(" and ", names))
            .ToArray();
        Assert.True(repeated.Length == 0, string.Join('\n', repeated));
    }

    private static IEnumerable<string> AtOrBelow(string project) =>
        [project, .. RestsOn[project].SelectMany(AtOrBelow)];
}
