using CstGrid.Storage.Connecting;

namespace CstGrid.Dashboard.Reading;

internal static class Fault
{
    /// <summary>In words that are safe on a page and on a terminal.</summary>
    public static string Describe(Exception failure)
    {
        var message = failure switch
        {
            OperationCanceledException => "the database did not answer in time",
            TypeInitializationException => failure.GetBaseException().Message,
            _ => failure.Message,
        };
        return string.Concat(Secrets.Redact(message).Select(letter => char.IsControl(letter) ? ' ' : letter));
    }
}
