using System.Text.Json;
using CstGrid.Core;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>Tells of a file that contradicts itself.</summary>
internal static class FileDamage
{
    public static InputException Of(string flaw) => new($"it is damaged or was edited: {flaw}");

    /// <summary>Whether this is how one of our readers fails on bytes that it did not write.</summary>
    public static bool IsSign(Exception failure) =>
        failure
            is InputException
                or InvalidDataException
                or EndOfStreamException
                or FormatException
                or OverflowException
                or OutOfMemoryException
                or InvalidCastException
                or InvalidOperationException
                or ArgumentException
                or JsonException;

    /// <param name="what">Such as "the graph of lesmis".</param>
    public static T Read<T>(string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (IsSign(failure))
        {
            throw Of(failure is InputException ? $"{what} is wrong: {failure.Message}" : $"{what} cannot be read");
        }
    }
}
