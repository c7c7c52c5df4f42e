namespace NoiseGeo.Emission.Roads;

/// <summary>The five vehicle categories of CNOSSOS-EU (Table 2.2.a).</summary>
public enum VehicleClass
{
    /// <summary>Category 1: cars and vans up to 3.5 t.</summary>
    Light,

    /// <summary>Category 2: two axles, over 3.5 t.</summary>
    Medium,

    /// <summary>Category 3: three or more axles.</summary>
    Heavy,

    /// <summary>Category 4a: two-wheelers up to 50 cm³.</summary>
    Moped,

    /// <summary>Category 4b: larger two-wheelers.</summary>
    Motorcycle,
}

/// <summary>The traffic of one vehicle class.</summary>
/// <param name="Class">The vehicle class.</param>
/// <param name="PerHour">Vehicles an hour, both directions together.</param>
/// <param name="Speed">Their mean speed, in km/h.</param>
public readonly record struct VehicleFlow(VehicleClass Class, double PerHour, double Speed)
{
    /// <summary>The flows that have any vehicles, checked.</summary>
    internal static IEnumerable<VehicleFlow> Moving(IEnumerable<VehicleFlow> flows)
    {
        foreach (var flow in flows)
        {
            if (Require.Between(flow.PerHour, 0, 100_000, "number of vehicles an hour") > 0)
            {
                Require.Between(flow.Speed, 1, 250, "speed in km/h");
                yield return flow;
            }
        }
    }
}
