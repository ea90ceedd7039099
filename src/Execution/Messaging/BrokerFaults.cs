using System.Security.Authentication;
using CstGrid.Storage.Connecting;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace CstGrid.Execution.Messaging;

/// <summary>Tells the broker's faults that pass from settings that cannot work.</summary>
internal static class BrokerFaults
{
    public static bool IsRefusal(Exception failure) => ServerException.Chain(failure).Any(IsRefusingCause);

    private static bool IsRefusingCause(Exception cause)
    {
        if (cause is AuthenticationFailureException or AuthenticationException)
        {
            return true;
        }

        var code = (cause as OperationInterruptedException)?.ShutdownReason?.ReplyCode;
        return code is Constants.NotAllowed or Constants.AccessRefused or Constants.PreconditionFailed;
    }
}
