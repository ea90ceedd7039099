using System.Reflection;

namespace CstGrid.Storage;

/// <summary>The version that is stored with each submission and worker.</summary>
public static class ProgramVersion
{
    /// <summary>The release, followed by the commit when it was built from a clone.</summary>
    public static string Text { get; } = Read();

    private static string Read()
    {
        var attribute = typeof(ProgramVersion).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
        return attribute?.InformationalVersion ?? "unknown";
    }
}
