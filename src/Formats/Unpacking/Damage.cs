using CstGrid.Formats.Text;

namespace CstGrid.Formats.Unpacking;

/// <summary>Gives one plain message for whatever a library throws at bytes that it cannot unpack.</summary>
internal static class Damage
{
    /// <summary>The libraries throw many types, down to an index out of range.</summary>
    public static bool IsShownBy(Exception failure) => failure is not (UnreadableException or OutOfMemoryException);

    public static UnreadableException To(string what) => new($"the {what} is truncated or damaged");

    public static T Guard<T>(string what, Func<T> unpack)
    {
        try
        {
            return unpack();
        }
        catch (Exception failure) when (IsShownBy(failure))
        {
            throw To(what);
        }
    }
}
