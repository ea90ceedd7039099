using System.Security.Authentication;

namespace CstGrid.Storage.Connecting;

/// <summary>The database or broker cannot be used. The message names it, without its password.</summary>
public sealed class ServerException(string message, Exception? cause = null) : Exception(message, cause)
{
    public static bool IsTlsFailure(Exception failure) => Chain(failure).Any(cause => cause is AuthenticationException);

    /// <param name="authorityOption">The URL option that names a certificate authority of the user's own.</param>
    public static string Reason(Exception failure, string authorityOption) =>
        IsTlsFailure(failure)
            ? $"TLS failed; the server's certificate must name this host and come from a trusted authority (add {authorityOption}=FILE to the URL for your own)"
            : Secrets.Redact(failure.GetBaseException().Message);

    public static IEnumerable<Exception> Chain(Exception? failure)
    {
        for (; failure is not null; failure = failure.InnerException)
        {
            yield return failure;
        }
    }
}
