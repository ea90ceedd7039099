namespace CstGrid.Coordinator.Cli;

/// <summary>Has a second core compile, ahead of need, the methods that the same command used last time.</summary>
/// <remarks>
/// Solvers stay out of the profiles. A short run is repeated when its own thread has compiled new code, and code that
/// was compiled elsewhere would go unnoticed. So a command with workers has one profile up to its first run, and
/// another from the end of its last.
/// </remarks>
internal static class StartupProfile
{
    public const string Variable = "CSTGRID_CACHE";

    private const string Ending = "ending";

    private static readonly Lock Gate = new();
    private static ProfileFolder? s_folder;
    private static bool s_isPaused;

    public static void Start(string[] args)
    {
        var hasProfile = args is ["run" or "resume" or "submit" or "status" or "summary" or "compare", ..];

        // These do so little that their profile would spoil the next real command's start.
        var isAside = Array.Exists(args, word => word is "--help" or "-h" or "-?" or "--dry-run");
        if (hasProfile && !isAside && FindFolder() is { } path)
        {
            s_folder = new ProfileFolder(path);
            s_folder.Play(args[0]);
        }
    }

    /// <summary>Call it before any solver runs. The code of the ending is compiled meanwhile.</summary>
    public static void Pause()
    {
        lock (Gate)
        {
            if (!s_isPaused)
            {
                s_isPaused = true;
                s_folder?.Stop(keep: true);
                s_folder?.Play(Ending);
            }
        }
    }

    /// <summary>Call it when the workers have ended.</summary>
    public static void Resume()
    {
        lock (Gate)
        {
            if (s_isPaused)
            {
                s_isPaused = false;
                s_folder?.Stop(keep: false);
                s_folder?.Play(Ending);
            }
        }
    }

    /// <param name="isTypical">False when the command failed, and so says little about the next.</param>
    public static void Stop(bool isTypical)
    {
        lock (Gate)
        {
            s_folder?.Stop(keep: isTypical && !s_isPaused);
            s_folder = null;
        }
    }

    /// <returns>Null when there is to be none.</returns>
    private static string? FindFolder()
    {
        var named = Environment.GetEnvironmentVariable(Variable);
        if (!string.IsNullOrEmpty(named))
        {
            return named == "off" ? null : named;
        }

        // Under sudo, the user's own cache folder could end up belonging to root.
        if (Environment.GetEnvironmentVariable("SUDO_UID") is not null)
        {
            return null;
        }

        var caches = Environment.GetEnvironmentVariable(
            OperatingSystem.IsWindows() ? "LOCALAPPDATA" : "XDG_CACHE_HOME"
        );
        if (Path.IsPathRooted(caches))
        {
            return Path.Combine(caches, "cstgrid");
        }

        var home = Environment.GetEnvironmentVariable("HOME");
        return Directory.Exists(home) ? Path.Combine(home, ".cache", "cstgrid") : null;
    }
}
