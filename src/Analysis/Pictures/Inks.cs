namespace CstGrid.Analysis.Pictures;

/// <summary>The colours are Okabe and Ito's, which stay distinct with colour blindness.</summary>
internal static class Inks
{
    public const string Paper = "#ffffff";
    public const string Black = "#222222";
    public const string DarkGrey = "#555555";
    public const string LightGrey = "#b8b8b8";
    public const string Blue = "#0072b2";
    public const string Vermilion = "#d55e00";
    public const string Green = "#009e73";
    public const string Purple = "#cc79a7";
    public const string Orange = "#e69f00";
    public const string SkyBlue = "#56b4e9";
}
