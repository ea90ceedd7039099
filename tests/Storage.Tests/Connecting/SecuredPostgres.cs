using System.Net;
using System.Net.Sockets;
using CstGrid.Support;

namespace CstGrid.Storage.Tests.Connecting;

/// <summary>A server that tests may restart, with TLS and a Unix socket. All its roles have the same password.</summary>
/// <remarks>The role tls_only must use TLS, no_tls must not, and certified must show a certificate.</remarks>
public sealed class SecuredPostgres : IDisposable
{
    private readonly Socket _unused = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public SecuredPostgres()
    {
        var authority = new TestAuthority(Folder, "right");
        authority.IssueToServer();
        authority.Issue("client", "certified", serialNumber: 2);
        authority.WriteRevocationList("clean.crl", revoked: 9);
        authority.WriteRevocationList("revoked.crl", revoked: 1);
        authority.WriteRevocationList("expired.crl", revoked: 9, isExpired: true);
        new TestAuthority(Folder, "wrong").Issue("stranger", "certified", serialNumber: 2);
        var namesake = Directory.CreateDirectory(Path.Combine(Folder, "namesake")).FullName;
        new TestAuthority(namesake, "right").WriteRevocationList("clean.crl", revoked: 9);
        Write(
            "hba.conf",
            """
            local all all scram-sha-256
            hostssl all certified 127.0.0.1/32 cert
            hostnossl all tls_only,certified 127.0.0.1/32 reject
            hostssl all no_tls 127.0.0.1/32 reject
            host all all 127.0.0.1/32 scram-sha-256
            """
        );
        Write(
            "postgres.extra.conf",
            $"""
            hba_file = '{Folder}/hba.conf'
            unix_socket_directories = '{Folder}/postgres'
            ssl = on
            ssl_cert_file = '{Folder}/server.crt'
            ssl_key_file = '{Folder}/server.key'
            ssl_ca_file = '{authority.RootFile}'
            """
        );
        Url = new UriBuilder(Services.NewDatabase());
        using var source = LocalServices.Connect(Url.ToString());
        string[] roles = ["tls_only", "no_tls", "certified"];
        using var create = source.CreateCommand(
            string.Concat(roles.Select(role => $"CREATE ROLE {role} LOGIN PASSWORD '{Url.Password}';"))
        );
        create.ExecuteNonQuery();
        _unused.Bind(new IPEndPoint(IPAddress.Loopback, 0));
    }

    public LocalServices Services { get; } = new();

    public string Folder => Services.Folder;

    public UriBuilder Url { get; }

    /// <summary>A port of ours on which nothing listens.</summary>
    public int ClosedPort => ((IPEndPoint)_unused.LocalEndPoint).Port;

    public string Write(string name, string text)
    {
        var path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text + "\n");
        return path;
    }

    public void Dispose()
    {
        _unused.Dispose();
        Services.Dispose();
    }
}

[CollectionDefinition(nameof(SecuredPostgres))]
public sealed class SharedSecuredPostgres : ICollectionFixture<SecuredPostgres>;
