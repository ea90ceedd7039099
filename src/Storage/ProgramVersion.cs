using System.Reflection;

namespace CstGrid.Storage;

public static class ProgramVersion
{
    /// <summary>The release, followed by the commit when it was built from a clone.</summary>
    public static string Text { get; } =
        typeof(ProgramVersion)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
            ?.InformationalVersion
        ?? "unknown";
}
