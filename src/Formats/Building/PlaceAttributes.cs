namespace CstGrid.Formats.Building;

/// <summary>Those of one vertex's attributes that say where it is. NaN stands for one that is missing.</summary>
internal struct PlaceAttributes()
{
    public double X { get; set; } = double.NaN;

    public double Y { get; set; } = double.NaN;

    public double Longitude { get; private set; } = double.NaN;

    public double Latitude { get; private set; } = double.NaN;

    /// <param name="name">In lower case.</param>
    public static bool IsOne(string name) =>
        name is "x" or "y" or "longitude" or "long" or "lon" or "lng" or "latitude" or "lat";

    /// <param name="name">In lower case. One that is no coordinate's is passed over.</param>
    public void Set(string name, ReadOnlySpan<char> value)
    {
        if (!IsOne(name))
        {
            return;
        }

        var number = VertexPlaces.Number(value);
        switch (name)
        {
            case "x":
                X = number;
                break;
            case "y":
                Y = number;
                break;
            case "latitude" or "lat":
                Latitude = number;
                break;
            default:
                Longitude = number;
                break;
        }
    }
}
