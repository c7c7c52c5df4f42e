namespace NoiseGeo.Emission.Rails;

/// <summary>The forms of track of Tables 7 and 15.</summary>
public enum TrackType
{
    /// <summary>Sleepers in ballast: the reference.</summary>
    Ballast,

    /// <summary>Slab track; for trams, also track flush with the street.</summary>
    Slab,

    /// <summary>Slab track with absorbers. Railways only.</summary>
    SlabWithAbsorber,

    /// <summary>Grass track with the vegetation low. Trams only.</summary>
    GreenLow,

    /// <summary>Grass track with the vegetation up to the rail head. Trams only.</summary>
    GreenHigh,
}

/// <summary>The measures of Table 8, for railways. Monitored track may be joined with one of the other two.</summary>
[Flags]
public enum RailTreatments
{
    /// <summary>Rails in average condition.</summary>
    None = 0,

    /// <summary>Specially monitored track (büG).</summary>
    Monitored = 1,

    /// <summary>Rail web dampers.</summary>
    Damper = 2,

    /// <summary>Rail web shields.</summary>
    Shield = 4,
}

/// <summary>The bridges of Tables 9 and 16.</summary>
public enum Bridge
{
    /// <summary>Not on a bridge.</summary>
    None,

    /// <summary>Steel, with the rails fixed directly.</summary>
    SteelDirect,

    /// <summary>Steel, with ballast.</summary>
    SteelBallast,

    /// <summary>A solid deck, or steel built against resonance, with ballast.</summary>
    SolidBallast,

    /// <summary>A solid deck with slab track.</summary>
    Slab,

    /// <summary>Grooved rails in the roadway. Trams only.</summary>
    Grooved,
}

/// <summary>A section of track that is the same along its length. The defaults are straight open line on ballast.</summary>
public sealed record Track
{
    /// <summary>The line's speed limit, in km/h; null for none.</summary>
    public double? SpeedLimit { get; init; }

    /// <summary>The form of the track.</summary>
    public TrackType Type { get; init; }

    /// <summary>Measures on the rails.</summary>
    public RailTreatments Treatments { get; init; }

    /// <summary>The bridge, whose section is its clear span and 2 m at each end.</summary>
    public Bridge Bridge { get; init; }

    /// <summary>The bridge has resilient fastenings or ballast mats (K_LM).</summary>
    public bool BridgeTreated { get; init; }

    /// <summary>The radius of the curve, in metres; null where straight.</summary>
    public double? Radius { get; init; }

    /// <summary>The curve has lasting measures against squeal (K_LA).</summary>
    public bool CurveTreated { get; init; }

    /// <summary>A level crossing, whose section is twice as long as the road is wide.</summary>
    public bool LevelCrossing { get; init; }

    /// <summary>A station or stop; for trams, also switches and crossings.</summary>
    public bool Station { get; init; }

    /// <summary>A track of a marshalling or transshipment yard.</summary>
    public bool Yard { get; init; }

    /// <summary>Trains run down a slope of 2 % or more that is at least 500 m long.</summary>
    public bool SteepDescent { get; init; }

    /// <summary>Trams always run at 30 km/h or less here.</summary>
    public bool SlowZone { get; init; }
}
