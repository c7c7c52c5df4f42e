using NoiseGeo.Acoustics;

namespace NoiseGeo.Emission.Roads;

/// <summary>Road traffic emission for NMPB-Routes-96: the Guide du bruit (1980), as Recommendation 2003/613/EC adapts it.</summary>
public static class NmpbRoadEmission
{
    /// <summary>The height of the source above the road, in metres.</summary>
    public const double SourceHeight = 0.5;

    /// <summary>
    /// The correction Ψ in dB up to 60 km/h, up to 80 km/h and above. A CNOSSOS-EU id stands for the class that it falls in.
    /// </summary>
    private static readonly Vocabulary<(double Slow, double Middle, double Fast)> Surfaces = new("an NMPB-Routes-96 road surface",
        ((0, 0, 0), "smooth|smooth asphalt|asphalt|reference|REF|DEF|NL04|NL05|NL13|NL14"),
        ((-1, -2, -3), "porous|porous asphalt|NL01|NL02|NL03"),
        ((2, 2, 2), "concrete|cement concrete|rough asphalt|corrugated asphalt|NL06|NL07|NL08|NL09"),
        ((3, 3, 3), "smooth-paving|smooth paving stones|smooth cobbles|NL10|NL12"),
        ((6, 6, 6), "rough-paving|rough paving stones|rough cobbles|NL11"));

    /// <summary>
    /// The sound power of one metre of road, from 125 Hz to 4 kHz. Medium vehicles count as heavy and two-wheelers as light. The
    /// surface is smooth, porous, concrete, smooth-paving or rough-paving.
    /// </summary>
    public static SoundPower PerMetre(IReadOnlyList<VehicleFlow> traffic, RoadConditions road)
    {
        var surface = Surfaces.Find(road.Surface ?? "smooth");
        double SurfaceCorrection(double speed) => speed switch
        {
            <= 60 => surface.Slow,
            <= 80 => surface.Middle,
            _ => surface.Fast,
        };

        return road.OverDirections(gradient =>
        {
            var energy = VehicleFlow.Moving(traffic)
                .Sum(flow => flow.PerHour * Decibels.ToEnergy(Emission(flow, road.Flow, gradient) + SurfaceCorrection(flow.Speed)));
            var total = Decibels.FromEnergy(energy) + 20;
            return SoundPower.FromAWeightedLevels(band => total + GuideDuBruit.Spectrum[band]);
        });
    }

    internal static bool HasSurface(string name) => Surfaces.TryFind(name, out _);

    /// <summary>The method's own name for a surface; an unknown one is an error.</summary>
    internal static string SurfaceName(string name) => Surfaces.NameOf(Surfaces.Find(name));

    /// <summary>E: the hourly level in dB(A) of one vehicle an hour, on the reference isophone.</summary>
    internal static double Emission(VehicleFlow vehicles, TrafficFlow flow, double gradient)
    {
        var speed = Math.Max(20, vehicles.Speed);
        var slope = gradient switch
        {
            > 2 => GuideDuBruit.Slope.Up,
            < -2 => GuideDuBruit.Slope.Down,
            _ => GuideDuBruit.Slope.Flat,
        };
        var chart = vehicles.Class is VehicleClass.Medium or VehicleClass.Heavy ? GuideDuBruit.Heavy : GuideDuBruit.Light;
        var line = Array.FindLast(chart[(flow, slope)], line => line.From <= speed);
        return line.E0 + line.A * Math.Log10(speed / 20);
    }
}
