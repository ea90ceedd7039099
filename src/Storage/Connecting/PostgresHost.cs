using System.Globalization;
using System.Net;
using CstGrid.Core;

namespace CstGrid.Storage.Connecting;

/// <summary>One of the servers that an address lists.</summary>
/// <param name="Name">What certificates and the password file must name.</param>
/// <param name="Target">Where to connect: the name, the hostaddr, or the folder of a Unix socket.</param>
internal sealed record PostgresHost(string Name, string Target, int Port)
{
    private const int DefaultPort = 5432;

    /// <summary>Where Linux distributions put the socket, or else where PostgreSQL itself does.</summary>
    public static string DefaultSocketFolder { get; } =
        Directory.Exists("/var/run/postgresql") ? "/var/run/postgresql" : "/tmp";

    public bool IsUnixSocket => IsSocketFolder(Target);

    public static PostgresHost[] ListedIn(PostgresOptions options)
    {
        var names = Items(options["host"]);
        var addresses = Items(options["hostaddr"]);
        var ports = Items(options["port"]);
        var count = Math.Max(1, Math.Max(names.Length, addresses.Length));
        if (addresses.Length > 0 && names.Length > 0 && addresses.Length != names.Length)
        {
            throw options.Wrong("hostaddr", "must list one address for each host");
        }

        if (addresses.Any(address => address.Length > 0 && !IPAddress.TryParse(address, out _)))
        {
            throw options.Wrong("hostaddr", "must list numeric addresses");
        }

        if (ports.Length > 1 && ports.Length != count)
        {
            throw options.Wrong("port", "must list one port, or one for each host");
        }

        return [.. Enumerable.Range(0, count).Select(HostAt)];

        PostgresHost HostAt(int index) =>
            From(Item(names, index), Item(addresses, index), Item(ports, ports.Length == 1 ? 0 : index));
    }

    public override string ToString()
    {
        if (IsSocketFolder(Name))
        {
            return $"{Uri.EscapeDataString(Name)}:{Port}";
        }

        return Name.Contains(':', StringComparison.Ordinal) ? $"[{Name}]:{Port}" : $"{Name}:{Port}";
    }

    private static PostgresHost From(string? name, string? address, string? port)
    {
        name ??= address ?? DefaultSocketFolder;
        if (!IsSocketFolder(name))
        {
            // Npgsql's strings may give each host its port: db:5433 or [::1]:5433.
            var colon = name.LastIndexOf(':');
            if (colon > 0 && (name.IndexOf(':', StringComparison.Ordinal) == colon || name[colon - 1] == ']'))
            {
                port = name[(colon + 1)..];
                name = name[..colon];
            }

            name = name.Trim('[', ']');
            if (name.Length is 0 or > 255 || name.AsSpan().ContainsAny("=; @"))
            {
                throw NoHost();
            }
        }

        return new PostgresHost(name, address ?? name, port is null ? DefaultPort : ParsePort(port));
    }

    internal static InputException NoHost() =>
        new(
            $"the database address names no host; write {LibpqSyntax.Example}, or Host=...;Database=... with semicolons"
        );

    private static int ParsePort(string text) =>
        ushort.TryParse(text, CultureInfo.InvariantCulture, out var port) && port > 0
            ? port
            : throw new InputException("the database's port, in its address or in PGPORT, must be from 1 to 65535");

    private static bool IsSocketFolder(string name) => name.StartsWith('@') || Path.IsPathRooted(name);

    private static string[] Items(string? list) => list?.Split(',', StringSplitOptions.TrimEntries) ?? [];

    private static string? Item(string[] items, int index) =>
        index < items.Length && items[index].Length > 0 ? items[index] : null;
}
