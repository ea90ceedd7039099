using System.Diagnostics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace CstGrid.Support;

/// <summary>A certificate authority that keeps its files in a folder.</summary>
public sealed class TestAuthority
{
    private static readonly DateTimeOffset From = DateTimeOffset.UtcNow.AddDays(-2);
    private static readonly DateTimeOffset To = DateTimeOffset.UtcNow.AddDays(2);

    private readonly string _folder;
    private readonly X509Certificate2 _root;

    public TestAuthority(string folder, string name)
    {
        _folder = folder;
        var request = Request($"{name} authority", out _);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        _root = request.CreateSelfSigned(From, To);
        RootFile = Write($"{name}-authority.crt", _root.ExportCertificatePem());
    }

    public string RootFile { get; }

    /// <summary>Writes NAME.crt and NAME.key.</summary>
    public void Issue(string name, string subject, byte serialNumber)
    {
        var request = Request(subject, out var key);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(subject);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.Create(_root, From, To, [serialNumber]);
        Write($"{name}.crt", certificate.ExportCertificatePem());

        // PostgreSQL and psql want a key that only its owner can read.
        Run("chmod", "600", Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()));
    }

    /// <summary>Writes server.crt and server.key, for localhost and with the serial number 1.</summary>
    public void IssueToServer()
    {
        Issue("server", "localhost", serialNumber: 1);
        if (Environment.IsPrivilegedProcess)
        {
            Run("chown", "postgres", Path.Combine(_folder, "server.key"));
        }
    }

    public void WriteRevocationList(string name, byte revoked, bool isExpired = false)
    {
        var list = new CertificateRevocationListBuilder();
        list.AddEntry([revoked], From);
        var until = isExpired ? From.AddDays(1) : To;
        var encoded = list.Build(_root, crlNumber: 1, until, HashAlgorithmName.SHA256, thisUpdate: From);
        Write(name, PemEncoding.WriteString("X509 CRL", encoded));
    }

    private static CertificateRequest Request(string subject, out ECDsa key)
    {
        key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        return new CertificateRequest($"CN={subject}", key, HashAlgorithmName.SHA256);
    }

    private static void Run(string program, params string[] arguments)
    {
        using var process = Process.Start(program, arguments);
        process.WaitForExit();
    }

    private string Write(string name, string text)
    {
        var path = Path.Combine(_folder, name);
        File.WriteAllText(path, text + "\n");
        return path;
    }
}
