using System.Text.RegularExpressions;

namespace CstGrid.Storage.Connecting;

/// <summary>The file system that a file is on.</summary>
internal sealed partial record Mount(string Type, bool IsNetwork, bool SharesLocks)
{
    private const string LinuxTable = "/proc/self/mounts";

    private static readonly string[] NetworkTypes =
    [
        "nfs",
        "nfs4",
        "cifs",
        "smb3",
        "lustre",
        "gpfs",
        "ceph",
        "panfs",
        "wekafs",
        "gfs2",
        "ocfs2",
        "9p",
        "virtiofs",
        "fuse.glusterfs",
        "fuse.ceph-fuse",
        "fuse.juicefs",
    ];

    // Network file systems on which one machine, by default, does not see another's byte-range locks.
    private static readonly string[] UnlockedTypes =
    [
        "afs",
        "beegfs",
        "pvfs2",
        "fuse.sshfs",
        "fuse.rclone",
        "fuse.s3fs",
        "fuse.gcsfuse",
    ];

    private static readonly string[] UnlockedOptions =
    [
        "nolock",
        "local_lock=all",
        "local_lock=posix",
        "nobrl",
        "localflock",
        "noflock",
        "localflocks",
    ];

    /// <param name="path">With no symbolic link in it.</param>
    public static Mount Of(string path)
    {
        if (File.Exists(LinuxTable))
        {
            return Of(path, File.ReadLines(LinuxTable));
        }

        var isShare = path.StartsWith(@"\\", StringComparison.Ordinal);
        var isNetwork = isShare || new DriveInfo(Path.GetDirectoryName(path)!).DriveType == DriveType.Network;
        return new Mount(isNetwork ? "network" : "local", isNetwork, SharesLocks: true);
    }

    /// <param name="table">Lines of the device, the folder, the type and the options.</param>
    internal static Mount Of(string path, IEnumerable<string> table)
    {
        // Of two mounts on one folder, the later hides the earlier.
        var fields = table
            .Select(line => line.Split(' '))
            .Where(line => line.Length >= 4 && path.StartsWith(Folder(line[1]), StringComparison.Ordinal))
            .OrderBy(line => Folder(line[1]).Length)
            .LastOrDefault();
        var type = fields?[2] ?? "unknown";
        var isUnlocked = UnlockedTypes.Contains(type);
        var isNetwork = isUnlocked || NetworkTypes.Contains(type);
        var locksLocally = isNetwork && (isUnlocked || fields![3].Split(',').Intersect(UnlockedOptions).Any());
        return new Mount(type, isNetwork, SharesLocks: !locksLocally);
    }

    private static string Folder(string field)
    {
        var folder = field.Contains('\\', StringComparison.Ordinal) ? Unescape(field) : field;
        return folder.TrimEnd('/') + "/";
    }

    private static string Unescape(string field) =>
        OctalEscape().Replace(field, code => $"{(char)Convert.ToInt32(code.Groups[1].Value, 8)}");

    [GeneratedRegex(@"\\([0-7]{3})")]
    private static partial Regex OctalEscape();
}
