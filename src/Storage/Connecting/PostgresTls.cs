using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace CstGrid.Storage.Connecting;

/// <summary>libpq's rules for when to use TLS, and for what to check the server's certificate against.</summary>
internal sealed class PostgresTls
{
    private const string SystemRoots = "system";

    private static readonly string[] Versions = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];

    private readonly PostgresOptions _options;
    private readonly string _mode;
    private readonly SslProtocols _protocols;

    public PostgresTls(PostgresOptions options)
    {
        _options = options;
        var trustsSystem = options["sslrootcert"] == SystemRoots;
        var mode = options.Choice("sslmode", "disable", "allow", "prefer", "require", "verify-ca", "verify-full");
        _mode = mode ?? (trustsSystem ? "verify-full" : "prefer");
        _protocols = Protocols(options);
        if (trustsSystem && _mode != "verify-full")
        {
            throw options.Wrong("sslmode", "must be verify-full with sslrootcert=system");
        }

        var isDirect = options.Choice("sslnegotiation", "postgres", "direct") == "direct";
        if (isDirect && _mode is "disable" or "allow" or "prefer")
        {
            throw options.Wrong("sslnegotiation", "needs sslmode=require or stricter");
        }
    }

    /// <summary>Whether to use TLS, for each attempt in turn. The next is made when one is refused.</summary>
    public bool[] Attempts(PostgresHost host) =>
        _mode switch
        {
            _ when host.IsUnixSocket => [false],
            "disable" => [false],
            "allow" => [false, true],
            "prefer" => [true, false],
            _ => [true],
        };

    /// <summary>Prepares one handshake. The files are read each time, so renewing them needs no restart.</summary>
    public void Configure(SslClientAuthenticationOptions handshake, PostgresHost host)
    {
        var rootFile = RootFile();
        var isChecked = rootFile is not null || _mode is "verify-ca" or "verify-full";
        handshake.EnabledSslProtocols = _protocols;
        handshake.TargetHost = _options["sslsni"] == "0" ? "" : host.Name;
        handshake.CertificateChainPolicy = new X509ChainPolicy
        {
            TrustMode = isChecked && rootFile is null ? X509ChainTrustMode.System : X509ChainTrustMode.CustomRootTrust,
            RevocationMode =
                isChecked && _options.Npgsql.CheckCertificateRevocation
                    ? X509RevocationMode.Online
                    : X509RevocationMode.NoCheck,

            // That would contact a server that the user never named.
            DisableCertificateDownloads = true,
        };
        if (_options.Choice("sslcertmode", "disable", "allow") == "disable")
        {
            handshake.ClientCertificateContext = null;
        }

        if (rootFile is not null)
        {
            var roots = ReadRoots(rootFile);
            handshake.CertificateChainPolicy.CustomTrustStore.AddRange(roots);
            handshake.CertificateChainPolicy.ExtraStore.AddRange(roots);
        }

        if (isChecked)
        {
            // Anyone can get a certificate from the system's authorities, so there only the name proves anything.
            var name = _mode == "verify-full" || rootFile is null ? host.Name : null;
            handshake.RemoteCertificateValidationCallback = new CertificateCheck(rootFile, name, Revocations()).Accepts;
        }
    }

    private static SslProtocols Protocols(PostgresOptions options)
    {
        var least = options.Choice("ssl_min_protocol_version", Versions);
        var most = options.Choice("ssl_max_protocol_version", Versions);
        if (most is "TLSv1" or "TLSv1.1" || (most == "TLSv1.2" && least == "TLSv1.3"))
        {
            throw options.Wrong("ssl_max_protocol_version", "must be at least TLSv1.2, and not below the minimum");
        }

        var older = least == "TLSv1.3" ? SslProtocols.None : SslProtocols.Tls12;
        var newer = most == "TLSv1.2" ? SslProtocols.None : SslProtocols.Tls13;

        // macOS refuses to be asked for TLS 1.3 by name.
        return OperatingSystem.IsMacOS() && least is null && most is null ? SslProtocols.None : older | newer;
    }

    private static X509Certificate2Collection ReadRoots(string path)
    {
        X509Certificate2Collection roots = [];
        try
        {
            roots.ImportFromPemFile(path);
            return roots.Count > 0 ? roots : X509CertificateLoader.LoadPkcs12CollectionFromFile(path, password: null);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new CertificateException($"cannot read a root certificate from {path}: {failure.Message}");
        }
    }

    private string? RootFile()
    {
        var named = _options["sslrootcert"];
        if (named == SystemRoots)
        {
            return null;
        }

        var path = named ?? InUserFolder("root.crt");
        if (Path.Exists(path))
        {
            return path;
        }

        var isNeeded = named is not null && _mode is "verify-ca" or "verify-full";
        return isNeeded ? throw new CertificateException($"the root certificate file {path} does not exist") : null;
    }

    /// <returns>Null when revocation is not to be checked.</returns>
    private List<RevocationList>? Revocations()
    {
        var folder = _options["sslcrldir"];
        var file = _options["sslcrl"] ?? (folder is null ? InUserFolder("root.crl") : null);
        if (folder is null && !File.Exists(file))
        {
            return null;
        }

        var hashed = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.r?") : [];
        return [.. hashed.Append(file).Where(File.Exists).SelectMany(path => RevocationList.ReadAll(path!))];
    }

    private string InUserFolder(string name) => Path.Combine(_options.Home, ".postgresql", name);
}
