using System.Data.Common;

namespace CstGrid.Storage.Connecting;

/// <summary>No usable connection to the database could be had. The message is the whole reason.</summary>
internal sealed class ConnectException(string message, Exception? cause = null) : DbException(message, cause)
{
    /// <inheritdoc cref="ServerException.IsRefusal"/>
    public bool IsRefusal { get; init; }

    public override bool IsTransient => !IsRefusal;
}
