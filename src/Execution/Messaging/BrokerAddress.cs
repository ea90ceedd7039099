using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using CstGrid.Core;
using CstGrid.Storage.Connecting;

namespace CstGrid.Execution.Messaging;

/// <summary>Where RabbitMQ is. <see cref="ToString"/> names it without a password.</summary>
public sealed class BrokerAddress
{
    public const string Variable = "CSTGRID_BROKER";
    public const string AuthorityOption = "cacertfile";

    private const string Example = "amqp://USER:PASSWORD@HOST:5672/";

    private readonly X509Certificate2Collection _authorities = [];

    private BrokerAddress(string text)
    {
        var url = new ServerUrl(text, "broker", Example);
        if (url.Scheme is not ("amqp" or "amqps") || url.Host is null)
        {
            throw new InputException($"the broker URL must look like {Example}, or start with amqps:// for TLS");
        }

        UsesTls = url.Scheme == "amqps";
        (Host, Port, VirtualHost) = (url.Host, url.Port ?? (UsesTls ? 5671 : 5672), url.Path ?? "/");
        (User, Password) = (url.User ?? "guest", url.Password ?? "guest");
        foreach (var (key, value) in url.Options)
        {
            if (key != AuthorityOption || !UsesTls)
            {
                throw new InputException(
                    $"the broker URL cannot take the option '{key}'; the only one is {AuthorityOption}, with amqps://"
                );
            }

            TrustOnly(value);
        }
    }

    public bool UsesTls { get; }

    public string Host { get; }

    public int Port { get; }

    public string VirtualHost { get; }

    public string User { get; }

    public string Password { get; }

    /// <summary>The flag's value, or else the variable's; null when neither is set.</summary>
    public static BrokerAddress? Resolve(string? flag, DatabaseAddress database)
    {
        if ((flag ?? Environment.GetEnvironmentVariable(Variable))?.Trim() is not { Length: > 0 } text)
        {
            return null;
        }

        var broker = new BrokerAddress(text);
        return database is PostgresAddress
            ? broker
            : throw new InputException(
                $"workers behind a broker ({broker}) need PostgreSQL, but the database is the file {database}; set --db or {DatabaseAddress.Variable}, or unset the broker"
            );
    }

    /// <summary>The name must match, and the chain must end at the given authority or, without one, at one that the system trusts.</summary>
    public bool IsTrusted(object sender, X509Certificate? certificate, X509Chain? presented, SslPolicyErrors errors)
    {
        if (_authorities.Count == 0)
        {
            return errors == SslPolicyErrors.None;
        }

        if (
            certificate is not X509Certificate2 leaf
            || (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) != SslPolicyErrors.None
        )
        {
            return false;
        }

        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(_authorities);
        chain.ChainPolicy.ExtraStore.AddRange(presented?.ChainPolicy.ExtraStore ?? []);
        chain.ChainPolicy.ApplicationPolicy.Add(new Oid("1.3.6.1.5.5.7.3.1", "Server Authentication"));

        // Either would contact a server that the user never named.
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(leaf);
    }

    public override string ToString() =>
        $"{(UsesTls ? "amqps" : "amqp")}://{User}@{Host}:{Port}/{(VirtualHost == "/" ? "" : VirtualHost)}";

    private void TrustOnly(string path)
    {
        try
        {
            _authorities.ImportFromPemFile(path);
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException($"cannot read the broker's {AuthorityOption} '{path}': {failure.Message}");
        }

        if (_authorities.Count == 0)
        {
            throw new InputException($"the broker's {AuthorityOption} '{path}' holds no PEM certificate");
        }
    }
}
