using NoiseGeo.Acoustics;

namespace NoiseGeo.Emission.Roads;

/// <summary>Road traffic emission by CNOSSOS-EU: Directive 2002/49/EC, Annex II, section 2.2.</summary>
public sealed class CnossosRoadEmission
{
    /// <summary>The height of the source above the road, in metres.</summary>
    public const double SourceHeight = 0.05;

    private const double ReferenceSpeed = 70;

    private readonly VehicleCoefficients[] _vehicles;
    private readonly SurfaceCoefficients[] _surfaces;

    private CnossosRoadEmission(VehicleCoefficients[] vehicles, SurfaceCoefficients[] surfaces) =>
        (_vehicles, _surfaces) = (vehicles, surfaces);

    /// <summary>With the coefficients in force, those of Delegated Directive (EU) 2021/1226.</summary>
    public static CnossosRoadEmission Edition2021 { get; } = new(CnossosTables2021.Vehicles, CnossosTables2021.Surfaces);

    /// <summary>With the earlier coefficients of Directive (EU) 2015/996.</summary>
    public static CnossosRoadEmission Edition2015 { get; } = new(CnossosTables2015.Vehicles, CnossosTables2015.Surfaces);

    /// <summary>The sound power of one metre of road (2.2.1).</summary>
    public SoundPower PerMetre(IReadOnlyList<VehicleFlow> traffic, RoadConditions road)
    {
        Require.Between(road.Temperature, -50, 60, "air temperature in °C");
        Require.Between(road.StuddedMonths, 0, 12, "number of months with studded tyres");
        Require.Between(road.StuddedShare, 0, 1, "share of studded tyres");
        Require.Between(road.JunctionDistance, -1e7, 1e7, "distance to the junction in metres");
        var surface = Surface(road.Surface);
        return road.OverDirections(gradient => VehicleFlow.Moving(traffic).Aggregate(SoundPower.Silent,
            (sum, flow) => sum.Plus(OneVehicle(flow, road, surface, gradient).Times(flow.PerHour / (1000 * flow.Speed)))));
    }

    /// <summary>The surface with an id or name; the reference for null.</summary>
    internal SurfaceCoefficients Surface(string? name) => FindSurface(name)
        ?? throw Vocabulary.Unknown(name!, "a CNOSSOS-EU road surface", _surfaces.Select(surface => surface.Id));

    internal bool HasSurface(string name) => FindSurface(name) is not null;

    // DEF is what other programs call the reference surface.
    private SurfaceCoefficients? FindSurface(string? name) =>
        name is null || Vocabulary.Same(name, "DEF") || Vocabulary.Same(name, "reference")
        ? _surfaces[0]
        : Array.Find(_surfaces, surface => Vocabulary.Same(surface.Id, name) || Vocabulary.Same(surface.Name, name));

    private SoundPower OneVehicle(VehicleFlow flow, RoadConditions road, SurfaceCoefficients surface, double gradient)
    {
        var speed = Math.Max(20, flow.Speed);
        var vehicle = _vehicles[(int)flow.Class];
        var (alpha, beta) = (int)flow.Class < surface.Categories.Length ? surface.Categories[(int)flow.Class] : (new double[8], 0);
        var junction = CnossosTables.AtJunction(flow.Class, road.Junction);
        var nearness = Math.Max(0, 1 - Math.Abs(road.JunctionDistance) / 100);

        // 2.2.4: propulsion gains from an absorbing surface, but a rough one does not make it louder.
        var propulsion = SoundPower.FromLevels(band => vehicle.PropulsionA[band]
            + vehicle.PropulsionB[band] * (speed - ReferenceSpeed) / ReferenceSpeed
            + Math.Min(alpha[band], 0) + GradientCorrection(flow.Class, gradient, speed) + junction.Propulsion * nearness);
        if (vehicle is not { RollingA: { } a, RollingB: { } b })
        {
            return propulsion;
        }

        // 2.2.3
        var light = flow.Class == VehicleClass.Light;
        var temperature = (light ? 0.08 : 0.04) * (20 - road.Temperature);
        return propulsion.Plus(SoundPower.FromLevels(band => a[band] + alpha[band] + (b[band] + beta) * Math.Log10(speed / ReferenceSpeed)
            + (light ? StudsCorrection(band, speed, road) : 0) + junction.Rolling * nearness + temperature));
    }

    private static double StudsCorrection(int band, double speed, RoadConditions road)
    {
        var share = road.StuddedShare * road.StuddedMonths / 12;
        var studded = CnossosTables.StudsA[band] + CnossosTables.StudsB[band] * Math.Log10(Math.Clamp(speed, 50, 90) / ReferenceSpeed);
        return share > 0 ? Decibels.FromEnergy(1 - share + share * Decibels.ToEnergy(studded)) : 0;
    }

    private static double GradientCorrection(VehicleClass vehicle, double gradient, double speed)
    {
        var steepness = Math.Min(12, Math.Abs(gradient));
        return (vehicle, gradient) switch
        {
            (VehicleClass.Light, < -6) => steepness - 6,
            (VehicleClass.Light, > 2) => (steepness - 2) / 1.5 * speed / 100,
            (VehicleClass.Medium, < -4) => (steepness - 4) / 0.7 * (speed - 20) / 100,
            (VehicleClass.Medium, > 0) => steepness * speed / 100,
            (VehicleClass.Heavy, < -4) => (steepness - 4) / 0.5 * (speed - 10) / 100,
            (VehicleClass.Heavy, > 0) => steepness / 0.8 * speed / 100,
            _ => 0,
        };
    }
}
