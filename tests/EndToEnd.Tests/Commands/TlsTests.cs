using System.Diagnostics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using CstGrid.Support;

namespace CstGrid.EndToEnd.Tests.Commands;

[Trait("Category", "Servers")]
[Trait("Category", "Slow")]
public sealed class TlsTests(LocalServices services) : IClassFixture<LocalServices>
{
    [Fact]
    public async Task A_sweep_runs_over_tls_only_when_the_certificates_check_out()
    {
        var authority = IssueCertificates("server");
        var stranger = IssueCertificates("stranger");
        var (database, broker) = await StartWithTlsAsync();
        using var lab = new GridLab(Database("localhost", authority), Broker("localhost", authority));
        var sweep = lab.Sweep(seeds: 20);

        lab.StartWorker();
        await lab.SucceedAsync("run", sweep);

        await lab.ExpectUndisturbedResultsAsync();
        Assert.Equal(
            ["True"],
            await lab.RowsAsync(
                "SELECT DISTINCT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) "
                    + "WHERE application_name = 'cstgrid-worker'"
            )
        );
        foreach (
            var (host, trusted) in new[] { ("127.0.0.1", authority), ("localhost", stranger), ("localhost", null) }
        )
        {
            Assert.Contains(
                "certificate",
                (await lab.RunAsync("submit", sweep, "--broker", Broker(host, trusted))).Expect(1).Errors
            );
            Assert.Contains(
                "certificate",
                (await lab.RunAsync("submit", sweep, "--db", Database(host, trusted))).Expect(1).Errors
            );
        }

        // On a busy machine, a program's first handshake can outlast the default timeout.
        string Database(string host, string trusted) =>
            new UriBuilder(database)
            {
                Host = host,
                Query = "sslmode=verify-full&connect_timeout=60" + (trusted is null ? "" : $"&sslrootcert={trusted}"),
            }.Uri.ToString();

        string Broker(string host, string trusted) =>
            new UriBuilder(broker)
            {
                Scheme = "amqps",
                Host = host,
                Port = TlsPort(database),
                Query = trusted is null ? "" : $"cacertfile={trusted}",
            }.Uri.ToString();
    }

    private static int TlsPort(string database) => new Uri(database).Port + 4;

    private string PathOf(string name) => Path.Combine(services.Folder, name);

    private async Task<(string Database, string Broker)> StartWithTlsAsync()
    {
        // PostgreSQL wants a key that only its own user can read.
        using var restrict = Process.Start(
            "sh",
            ["-c", "chmod 600 \"$0\" && if [ \"$(id -u)\" = 0 ]; then chown postgres \"$0\"; fi", PathOf("server.key")]
        );
        await restrict.WaitForExitAsync();
        await File.WriteAllTextAsync(
            PathOf("postgres.extra.conf"),
            $"ssl = on\nssl_cert_file = '{PathOf("server.crt")}'\nssl_key_file = '{PathOf("server.key")}'\n"
        );
        var database = services.NewDatabase();
        await File.WriteAllTextAsync(
            PathOf("rabbitmq.extra.conf"),
            $"""
            listeners.ssl.1 = 127.0.0.1:{TlsPort(database)}
            ssl_options.certfile = {PathOf("server.crt")}
            ssl_options.keyfile = {PathOf("server.key")}
            ssl_options.verify = verify_none

            """
        );
        return (database, services.Broker());
    }

    /// <returns>The file of the new authority that signed a certificate for localhost.</returns>
    private string IssueCertificates(string name)
    {
        var from = DateTimeOffset.UtcNow.AddDays(-1);
        var to = DateTimeOffset.UtcNow.AddDays(1);
        using var authorityKey = RSA.Create(2048);
        using var serverKey = RSA.Create(2048);
        var authorityRequest = new CertificateRequest(
            $"CN={name} authority",
            authorityKey,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        );
        authorityRequest.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = authorityRequest.CreateSelfSigned(from, to);

        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName("localhost");
        var serverRequest = new CertificateRequest(
            "CN=localhost",
            serverKey,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        );
        serverRequest.CertificateExtensions.Add(names.Build());
        using var server = serverRequest.Create(authority, from, to, [1]);

        File.WriteAllText(PathOf($"{name}.crt"), server.ExportCertificatePem());
        File.WriteAllText(PathOf($"{name}.key"), serverKey.ExportPkcs8PrivateKeyPem());
        File.WriteAllText(PathOf($"{name}-authority.crt"), authority.ExportCertificatePem());
        return PathOf($"{name}-authority.crt");
    }
}
