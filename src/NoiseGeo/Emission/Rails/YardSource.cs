namespace NoiseGeo.Emission.Rails;

/// <summary>What the level of a yard source refers to.</summary>
internal enum YardShape
{
    Point,
    Line,

    /// <summary>A metre of track with one retarder in it.</summary>
    RetarderLine,
}

/// <summary>A source of a marshalling yard.</summary>
public sealed class YardSource
{
    private readonly double _total;
    private readonly double[] _bands;
    private readonly double _treated;

    internal YardSource(string id, YardShape shape, double height, double total, double[] bands, double conspicuous, double treated) =>
        (Id, Shape, Height, _total, _bands, _treated) = (id, shape, height, total + conspicuous, bands, treated);

    /// <summary>Its name in tables, such as brake-shoe.</summary>
    public string Id { get; }

    /// <summary>Its height above the rail head, in metres.</summary>
    public double Height { get; }

    /// <summary>Whether its power is per metre of track.</summary>
    public bool IsLine => Shape != YardShape.Point;

    internal YardShape Shape { get; }

    /// <summary>The sound power of one event an hour, with the addition K_L for conspicuous noise (Gl. 3 and 4).</summary>
    /// <param name="treated">Squeal is prevented for good, which earns K_LA on curves and some brakes.</param>
    /// <param name="retardersPerMetre">For retarder-line and retarder-shunting: the retarders in a metre of track.</param>
    public SoundPower PerEvent(bool treated = false, double? retardersPerMetre = null)
    {
        var count = Shape != YardShape.RetarderLine ? 1 : Require.Between(
            retardersPerMetre ?? throw new InputException($"'{Id}' needs the number of retarders per metre."), 0.001, 100,
                "number of retarders per metre");
        return SoundPower.FromAWeightedLevels(band => _total + _bands[band] + (treated ? _treated : 0)).Times(count);
    }
}
