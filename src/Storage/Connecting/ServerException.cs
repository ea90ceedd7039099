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
        if (IsTlsFailure(failure))
        {
            return "TLS failed; the server's certificate must name this host and come from a trusted authority "
                + $"(add {authorityOption}=FILE to the URL for your own)";
        }

        return Secrets.Redact(failure.GetBaseException().Message);
    }

    /// <summary>The failure, then each of its inner exceptions.</summary>
    public static IEnumerable<Exception> Chain(Exception failure)
    {
        for (var cause = failure; cause is not null; cause = cause.InnerException)
        {
            yield return cause;
        }
    }

    internal static bool IsTlsFailure(Exception failure) =>
        Chain(failure).Any(cause => cause is AuthenticationException);
}
