using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace CstGrid.Storage.Connecting;

/// <summary>Judges a PostgreSQL server's certificate.</summary>
/// <param name="rootFile">Null for the system's authorities.</param>
/// <param name="host">Null when any name will do.</param>
/// <param name="revocations">When given, each certificate of the chain needs a current list from its issuer.</param>
internal sealed class CertificateCheck(string? rootFile, string? host, List<RevocationList>? revocations)
{
    private const int LeastRsaBits = 2048;

    // MD5 with RSA, and SHA-1 with RSA, ECDSA and DSA.
    private static readonly string[] BrokenSignatures =
    [
        "1.2.840.113549.1.1.4",
        "1.2.840.113549.1.1.5",
        "1.2.840.10045.4.1",
        "1.2.840.10040.4.3",
    ];

    /// <exception cref="CertificateException">In place of returning false, which would lose the reason.</exception>
    public bool Accepts(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (certificate is not X509Certificate2 leaf || chain is null)
        {
            throw Refusal("is missing");
        }

        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors))
        {
            var reasons = string.Join(", ", chain.ChainStatus.Select(status => status.StatusInformation.Trim()));
            throw rootFile is null
                ? Refusal(
                    $"is not trusted by this system ({reasons}); add sslrootcert=FILE for an authority of your own"
                )
                : Refusal($"is not trusted by {rootFile} ({reasons})");
        }

        if (host is not null && !Names(leaf, host))
        {
            throw Refusal($"does not name the host {host}");
        }

        var path = chain.ChainElements.Select(element => element.Certificate).ToArray();
        foreach (var (index, link) in path.Index())
        {
            var isRoot = index == path.Length - 1;
            CheckStrength(link, isRoot);
            CheckNotRevoked(link, issuer: isRoot ? link : path[index + 1]);
        }

        return true;
    }

    private static bool Names(X509Certificate2 leaf, string host)
    {
        if (Uri.CheckHostName(host) != UriHostNameType.Unknown && leaf.MatchesHostname(host))
        {
            return true;
        }

        // libpq also finds a numeric address among the DNS names or, if no address is listed, in the common name.
        var names = leaf.Extensions.OfType<X509SubjectAlternativeNameExtension>().FirstOrDefault();
        if (names is null || !IPAddress.TryParse(host, out _))
        {
            return false;
        }

        var isCommonName = leaf.GetNameInfo(X509NameType.SimpleName, forIssuer: false) == host;
        return names.EnumerateDnsNames().Contains(host) || (isCommonName && !names.EnumerateIPAddresses().Any());
    }

    // OpenSSL refuses these for psql, but .NET builds its chains without that rule.
    private static void CheckStrength(X509Certificate2 link, bool isRoot)
    {
        using var key = link.GetRSAPublicKey();
        if (key?.KeySize < LeastRsaBits || (!isRoot && BrokenSignatures.Contains(link.SignatureAlgorithm.Value)))
        {
            throw Refusal($"rests on a weak key or signature, in {link.Subject}");
        }
    }

    private static CertificateException Refusal(string complaint) => new($"the server's certificate {complaint}");

    private void CheckNotRevoked(X509Certificate2 link, X509Certificate2 issuer)
    {
        var lists = revocations?.FindAll(list => list.IsCurrentFrom(issuer));
        if (lists?.Count == 0)
        {
            throw Refusal($"cannot be checked: there is no current revocation list from {issuer.Subject}");
        }

        if (lists?.Exists(list => list.Revokes(link)) == true)
        {
            throw Refusal($"is revoked, at {link.Subject}");
        }
    }
}
