namespace CstGrid.Core.Parameters;

/// <summary>The values that a parameter takes.</summary>
public enum ParameterKind
{
    /// <summary>Such as 10 or 1e6.</summary>
    Whole,

    /// <summary>Such as 0.5.</summary>
    Number,

    /// <summary>Such as 500ms, 5s or 2m. It is held in seconds.</summary>
    Duration,

    /// <summary>One of <see cref="Parameter.Choices"/>. It is held as its position there, and stored by name.</summary>
    Choice,
}
