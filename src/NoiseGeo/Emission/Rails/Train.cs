namespace NoiseGeo.Emission.Rails;

/// <summary>A kind of train or tram.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Speed">Its highest speed in service, in km/h; null if only the track limits it.</param>
/// <param name="Vehicles">What it is made of.</param>
public sealed record Train(string Name, double? Speed, IReadOnlyList<RailVehicle> Vehicles)
{
    /// <summary>A standard train of Table 4, or a single tram, by its id or its English or German name.</summary>
    public static Train Standard(string name) => StandardTrains.All.Find(name);

    internal bool IsTram => Vehicles.Any(vehicle => vehicle.IsTram);
}
