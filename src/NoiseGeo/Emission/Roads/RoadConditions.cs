namespace NoiseGeo.Emission.Roads;

/// <summary>A junction near which vehicles brake and accelerate (CNOSSOS-EU 2.2.5).</summary>
public enum Junction
{
    /// <summary>No junction within 100 m.</summary>
    None,

    /// <summary>A crossing with traffic lights.</summary>
    Lights,

    /// <summary>A roundabout.</summary>
    Roundabout,
}

/// <summary>The four kinds of flow of the Guide du bruit.</summary>
public enum TrafficFlow
{
    /// <summary>Steady speed: motorways and main roads.</summary>
    Fluid,

    /// <summary>Stop and go: town centres and roads near saturation.</summary>
    Pulsed,

    /// <summary>Mostly accelerating: after a junction or a toll.</summary>
    Accelerating,

    /// <summary>Mostly slowing: before a junction or a toll.</summary>
    Decelerating,
}

/// <summary>What a stretch of road adds to its traffic's noise. The defaults are the reference conditions.</summary>
public sealed record RoadConditions
{
    /// <summary>The surface, by one of the method's ids or names; null for the reference surface.</summary>
    public string? Surface { get; init; }

    /// <summary>The gradient in the direction of travel, in percent; uphill is positive.</summary>
    public double Gradient { get; init; }

    /// <summary>Half of the traffic runs the other way, and so meets the opposite gradient.</summary>
    public bool TwoWay { get; init; }

    /// <summary>The yearly mean air temperature, in °C. CNOSSOS-EU only.</summary>
    public double Temperature { get; init; } = 20;

    /// <summary>The months of the year in which studded tyres are used. CNOSSOS-EU only.</summary>
    public double StuddedMonths { get; init; }

    /// <summary>The share of light vehicles with studded tyres in those months, 0 to 1. CNOSSOS-EU only.</summary>
    public double StuddedShare { get; init; }

    /// <summary>The nearest junction. CNOSSOS-EU only.</summary>
    public Junction Junction { get; init; }

    /// <summary>The distance to that junction, in metres.</summary>
    public double JunctionDistance { get; init; }

    /// <summary>The kind of flow. NMPB-Routes-96 only.</summary>
    public TrafficFlow Flow { get; init; }

    /// <summary>The power of the whole traffic, from its power on a given gradient.</summary>
    internal SoundPower OverDirections(Func<double, SoundPower> onGradient) =>
        Require.Between(Gradient, -1000, 1000, "gradient in percent") != 0 && TwoWay
            ? onGradient(Gradient).Plus(onGradient(-Gradient)).Times(0.5)
            : onGradient(Gradient);
}
