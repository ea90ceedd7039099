namespace CstGrid.Storage.Connecting;

/// <summary>The database or broker cannot be used. The message names it, without its password.</summary>
internal sealed class ServerException(string message, Exception? cause = null) : Exception(message, cause)
{
    public static IEnumerable<Exception> Chain(Exception? failure)
    {
        for (; failure is not null; failure = failure.InnerException)
        {
            yield return failure;
        }
    }
}
