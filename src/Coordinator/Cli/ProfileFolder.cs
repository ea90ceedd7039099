using System.Runtime;

namespace CstGrid.Coordinator.Cli;

/// <summary>The files of the runtime's multicore JIT. A folder that cannot be used costs only time.</summary>
/// <remarks>
/// The runtime writes a profile in place, where another command could read half of it. So it is given a private copy,
/// which then replaces the shared file in one step.
/// </remarks>
internal sealed class ProfileFolder(string folder)
{
    private readonly string _copy = Path.Combine(folder, $"{Path.GetRandomFileName()}.tmp");
    private string? _playing;

    /// <summary>Compiles the named profile's methods in the background, and records those that are called.</summary>
    public void Play(string name)
    {
        var profile = Path.Combine(folder, $"{name}.profile");
        try
        {
            Directory.CreateDirectory(folder);
            if (File.Exists(profile))
            {
                File.Copy(profile, _copy, overwrite: true);
            }

            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Path.GetFileName(_copy));
            _playing = profile;

            // It has been read, and a command that is killed should leave nothing behind.
            File.Delete(_copy);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The command starts as it would without a profile.
        }
    }

    /// <param name="keep">Whether what was recorded replaces the profile.</param>
    public void Stop(bool keep)
    {
        if (_playing is not { } profile)
        {
            return;
        }

        _playing = null;
        ProfileOptimization.StartProfile(null);
        try
        {
            StoreCopy(keep ? profile : null);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The earlier profile stays.
        }
    }

    private void StoreCopy(string? profile)
    {
        try
        {
            // On a single core the runtime records nothing.
            if (profile is not null && File.Exists(_copy))
            {
                File.Move(_copy, profile, overwrite: true);
            }
        }
        finally
        {
            File.Delete(_copy);
        }
    }
}
