using System.Runtime.CompilerServices;

namespace CstGrid.Dashboard.Tests.Hosting;

/// <summary>
/// Where the real programs are. Those beside these tests cannot start: the build leaves out the libraries that come
/// with ASP.NET.
/// </summary>
internal static class Programs
{
    private const string Variable = "CSTGRID_TEST_PROGRAMS";

    public static string Folder => Environment.GetEnvironmentVariable(Variable);

    [ModuleInitializer]
    public static void Locate()
    {
        var output = Path.GetRelativePath(
            Path.Combine(Repository.Root, "tests", "Dashboard.Tests"),
            AppContext.BaseDirectory
        );
        Environment.SetEnvironmentVariable(
            Variable,
            Folder ?? Path.Combine(Repository.Root, "tests", "FaultyHost", output)
        );
    }
}
