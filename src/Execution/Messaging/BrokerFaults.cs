using System.Text.RegularExpressions;
using CstGrid.Storage.Connecting;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace CstGrid.Execution.Messaging;

/// <summary>Tells the broker's faults that pass from settings that cannot work.</summary>
internal static partial class BrokerFaults
{
    public static bool IsRefusal(Exception failure) =>
        ServerException.IsTlsRefusal(failure) || ServerException.Chain(failure).Any(IsRefusingCause);

    private static bool IsRefusingCause(Exception cause)
    {
        if (cause is AuthenticationFailureException)
        {
            return true;
        }

        // Each of these codes also stands for faults that pass, so only the text tells.
        var reason = (cause as OperationInterruptedException)?.ShutdownReason;
        return reason?.ReplyCode switch
        {
            Constants.NotAllowed or Constants.AccessRefused => !PassingCondition().IsMatch(reason.ReplyText),
            Constants.PreconditionFailed => reason.ReplyText.Contains("inequivalent arg", StringComparison.Ordinal),
            _ => false,
        };
    }

    // The limits on connections, channels and consumers, a virtual host that restarts, and a queue that is taken.
    [GeneratedRegex(@"\b(is|has) reached\b|\breached (the )?maximum\b|\bis down\b|\bin exclusive use\b")]
    private static partial Regex PassingCondition();
}
