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
    internal const string AuthorityOption = "cacertfile";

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
        var defaultPort = UsesTls ? 5671 : 5672;
        Host = url.Host;
        Port = url.Port ?? defaultPort;
        VirtualHost = url.Path ?? "/";
        User = url.User ?? "guest";
        Password = url.Password ?? "guest";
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

    internal bool UsesTls { get; }

    internal string Host { get; }

    internal int Port { get; }

    internal string VirtualHost { get; }

    internal string User { get; }

    internal string Password { get; }

    /// <summary>The flag's value, or else the variable's; null when neither is set.</summary>
    public static BrokerAddress? Resolve(string? flag, DatabaseAddress database)
    {
        var text = (flag ?? Environment.GetEnvironmentVariable(Variable))?.Trim();
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        var broker = new BrokerAddress(text);
        if (database is not PostgresAddress)
        {
            throw new InputException(
                $"workers behind a broker ({broker}) need PostgreSQL, but the database is the file {database}; "
                    + $"set --db or {DatabaseAddress.Variable}, or unset the broker"
            );
        }

        return broker;
    }

    /// <summary>
    /// The name must match, and the chain must end at the given authority or, without one, at one that the system
    /// trusts.
    /// </summary>
    internal bool IsTrusted(object sender, X509Certificate? certificate, X509Chain? presented, SslPolicyErrors errors)
    {
        if (_authorities.Count == 0)
        {
            return errors == SslPolicyErrors.None;
        }

        // The chain is checked again below, against the given authority.
        var otherErrors = errors & ~SslPolicyErrors.RemoteCertificateChainErrors;
        if (certificate is not X509Certificate2 leaf || otherErrors != SslPolicyErrors.None)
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

    public override string ToString()
    {
        var scheme = UsesTls ? "amqps" : "amqp";
        var path = VirtualHost == "/" ? "" : VirtualHost;
        return $"{scheme}://{User}@{Host}:{Port}/{path}";
    }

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
