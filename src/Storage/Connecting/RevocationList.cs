using System.Formats.Asn1;
using System.Numerics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace CstGrid.Storage.Connecting;

/// <summary>A certificate revocation list (RFC 5280, section 5.1). .NET checks only those that it downloads.</summary>
internal sealed class RevocationList
{
    // The signatures of RSA and of ECDSA.
    private static readonly Dictionary<string, HashAlgorithmName> Hashes = new()
    {
        ["1.2.840.113549.1.1.11"] = HashAlgorithmName.SHA256,
        ["1.2.840.113549.1.1.12"] = HashAlgorithmName.SHA384,
        ["1.2.840.113549.1.1.13"] = HashAlgorithmName.SHA512,
        ["1.2.840.10045.4.3.2"] = HashAlgorithmName.SHA256,
        ["1.2.840.10045.4.3.3"] = HashAlgorithmName.SHA384,
        ["1.2.840.10045.4.3.4"] = HashAlgorithmName.SHA512,
    };

    private readonly byte[] _signed;
    private readonly string _algorithm;
    private readonly byte[] _signature;
    private readonly byte[] _issuer;
    private readonly DateTimeOffset _from;
    private readonly DateTimeOffset _until;
    private readonly HashSet<BigInteger> _serialNumbers = [];
    private readonly bool _isPartial;

    private RevocationList(byte[] encoded)
    {
        var list = new AsnReader(encoded, AsnEncodingRules.DER).ReadSequence();
        _signed = list.PeekEncodedValue().ToArray();
        var body = list.ReadSequence();
        _algorithm = list.ReadSequence().ReadObjectIdentifier();
        _signature = list.ReadBitString(out _);

        // The optional version, and the algorithm once more.
        if (IsNext(body, Asn1Tag.Integer))
        {
            body.ReadInteger();
        }

        body.ReadSequence();
        _issuer = body.ReadEncodedValue().ToArray();
        _from = ReadTime(body) ?? DateTimeOffset.MaxValue;
        _until = ReadTime(body) ?? DateTimeOffset.MaxValue;
        var entries = IsNext(body, Asn1Tag.Sequence) ? body.ReadSequence() : null;
        while (entries?.HasData == true)
        {
            _serialNumbers.Add(entries.ReadSequence().ReadInteger());
        }

        // Critical extensions mark the lists that cover only some certificates, or only recent changes.
        var extensions = body.HasData ? body.ReadSequence(body.PeekTag()).ReadSequence() : null;
        while (extensions?.HasData == true)
        {
            var extension = extensions.ReadSequence();
            extension.ReadObjectIdentifier();
            _isPartial |= IsNext(extension, Asn1Tag.Boolean) && extension.ReadBoolean();
        }
    }

    /// <summary>The lists in a PEM file.</summary>
    public static List<RevocationList> ReadAll(string path)
    {
        try
        {
            List<RevocationList> lists = [];
            var rest = File.ReadAllText(path);
            while (PemEncoding.TryFind(rest, out var block))
            {
                if (rest[block.Label] == "X509 CRL")
                {
                    lists.Add(new RevocationList(Convert.FromBase64String(rest[block.Base64Data])));
                }

                rest = rest[block.Location.End..];
            }

            return lists;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or AsnContentException)
        {
            throw new CertificateException($"cannot read the certificate revocation list {path}: {failure.Message}");
        }
    }

    public bool IsCurrentFrom(X509Certificate2 issuer)
    {
        var now = DateTimeOffset.UtcNow;
        var isCurrent = _from <= now && now <= _until;
        return isCurrent && !_isPartial && issuer.SubjectName.RawData.SequenceEqual(_issuer) && IsSignedBy(issuer);
    }

    public bool Revokes(X509Certificate2 certificate) =>
        _serialNumbers.Contains(new BigInteger(certificate.SerialNumberBytes.Span, isBigEndian: true));

    private static bool IsNext(AsnReader reader, Asn1Tag tag) =>
        reader.HasData && reader.PeekTag().HasSameClassAndValue(tag);

    private static DateTimeOffset? ReadTime(AsnReader reader)
    {
        if (IsNext(reader, Asn1Tag.UtcTime))
        {
            return reader.ReadUtcTime();
        }

        return IsNext(reader, Asn1Tag.GeneralizedTime) ? reader.ReadGeneralizedTime() : null;
    }

    private bool IsSignedBy(X509Certificate2 issuer)
    {
        if (!Hashes.TryGetValue(_algorithm, out var hash))
        {
            return false;
        }

        using var rsa = issuer.GetRSAPublicKey();
        using var curve = issuer.GetECDsaPublicKey();
        return rsa?.VerifyData(_signed, _signature, hash, RSASignaturePadding.Pkcs1)
            ?? curve?.VerifyData(_signed, _signature, hash, DSASignatureFormat.Rfc3279DerSequence)
            ?? false;
    }
}
