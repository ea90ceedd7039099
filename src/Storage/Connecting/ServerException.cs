using System.Net.Sockets;
using System.Security.Authentication;

namespace CstGrid.Storage.Connecting;

/// <summary>The database or broker cannot be used. The message names it, without its password.</summary>
public sealed class ServerException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>True when the settings cannot work, so that waiting would not help.</summary>
    public bool IsRefusal { get; init; }

    /// <summary>Why a call to a server failed, in words that are safe to show.</summary>
    /// <param name="authorityOption">The URL option that names a certificate authority of the user's own.</param>
    public static string Reason(Exception failure, string authorityOption)
    {
        var explained = Chain(failure).FirstOrDefault(cause => cause is ConnectException or CertificateException);
        if (explained is not null)
        {
            return Secrets.Redact(explained.Message);
        }

        if (IsTlsRefusal(failure))
        {
            // Our own verdict on a certificate has no cause beneath it.
            return failure.GetBaseException() is AuthenticationException
                ? "TLS failed; the server's certificate must name this host and come from a trusted authority "
                    + $"(add {authorityOption}=FILE to the URL for your own)"
                : $"TLS failed: {failure.GetBaseException().Message}";
        }

        var root = failure.GetBaseException();
        return root is EndOfStreamException ? "the connection was lost" : Secrets.Redact(root.Message);
    }

    /// <summary>The failure, then each of its inner exceptions.</summary>
    public static IEnumerable<Exception> Chain(Exception failure)
    {
        for (var cause = failure; cause is not null; cause = cause.InnerException)
        {
            yield return cause;
        }
    }

    /// <summary>True when either side rejected the other's TLS, and false when a handshake merely broke off.</summary>
    public static bool IsTlsRefusal(Exception failure)
    {
        var root = failure.GetBaseException();
        if (root is IOException or SocketException || Says("internal error", "unexpected eof", "user cancel"))
        {
            return false;
        }

        // In TLS 1.3 the server's verdict on the client's certificate arrives after the handshake.
        var rejectsClient = Says(" alert ") && Says("certificate", "unknown ca");
        return rejectsClient || Chain(failure).Any(cause => cause is AuthenticationException);

        bool Says(params string[] phrases) =>
            phrases.Any(phrase => root.Message.Contains(phrase, StringComparison.OrdinalIgnoreCase));
    }
}
