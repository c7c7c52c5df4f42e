using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Json;
using NoiseGeo.Limits;
using NoiseGeo.Propagation;
using NoiseGeo.Rooms;

namespace NoiseGeo.Jobs.Rooms;

/// <summary>Reads a building's project file.</summary>
internal static class ProjectReader
{
    private enum BandWidth
    {
        Octaves,
        Thirds,
    }

    public static BuildingProject Read(JsonInput json)
    {
        json.Keys("name", "description", "bands", "speed_of_sound_m_s", "elements", "materials", "equipment", "rooms", "outdoor");
        var speedOfSound = json.Optional("speed_of_sound_m_s")?.Number(320, 360, "m/s") ?? Leaf.UsualSpeedOfSound;
        var inOctaves = json.Optional("bands")?.Choice<BandWidth>() != BandWidth.Thirds;
        var elements = json.Items("elements").ById(new ElementReader(speedOfSound, inOctaves).Read);
        var materials = json.Items("materials").ById(
            (_, item) => RoomReader.Absorption(item.Keys("id", "description", "absorption")["absorption"]));
        var equipment = json.Items("equipment").ById(Machine);
        var rooms = json.Items("rooms").ById(
            new RoomReader(elements, materials, equipment, json.Items("rooms").ById((_, room) => room)).Read);
        var outdoor = json.Items("outdoor").ById((id, item) => Outdoor(id, item, equipment));
        return elements.Count + rooms.Count + outdoor.Count > 0
            ? new BuildingProject(
                json.Optional("name")?.Text(), [.. elements.Values], [.. rooms.Values], [.. equipment.Values], [.. outdoor.Values])
            : throw json.Error("there is nothing to assess. Give \"elements\", \"rooms\" or \"outdoor\".");
    }

    private static Machine Machine(string id, JsonInput json)
    {
        var hasBands = json.Keys("id", "description", "lwa_db", "lw_db", "operation", "tonal").OneOf("lwa_db", "lw_db") == "lw_db";
        var octaves = hasBands ? json["lw_db"].Bands(value => value.Decibels(0, 160), (63, 8000), (50, 10_000)).ToOctaves() : null;
        return new Machine(
            id, octaves is null ? json["lwa_db"].Decibels(10, 160) : OctaveBands.AWeightedTotal([.. octaves.Values]), octaves,
            json.Optional("operation")?.Choice<Operation>() ?? Operation.Continuous, json.Flag("tonal"));
    }

    private static OutdoorCase Outdoor(string id, JsonInput json, IReadOnlyDictionary<string, Machine> equipment)
    {
        json.Keys("id", "description", "equipment", "distance_m", "source_height_m", "receiver_height_m", "ground_factor", "temperature_c",
            "humidity_percent", "barrier", "zone");
        var distance = json["distance_m"].Number(1, 5000, "m");
        return new OutdoorCase(
            id, RoomReader.Machines(json["equipment"], equipment), distance, json["source_height_m"].Number(0, 300, "m"),
            json["receiver_height_m"].Number(0, 300, "m"))
        {
            GroundFactor = json.Optional("ground_factor")?.Number(0, 1) ?? 0,
            Atmosphere = new Atmosphere(
                json.Optional("temperature_c")?.Number(-20, 45, "°C") ?? 15, json.Optional("humidity_percent")?.Number(10, 100, "%") ?? 70),
            Barrier = json.Optional("barrier")?.Keys("distance_m", "height_m") is { } barrier
                ? (barrier["distance_m"].Number(0.1, Math.Round(distance - 0.1, 6), "m"), barrier["height_m"].Number(0.1, 100, "m"))
                : null,
            Zone = json.Optional("zone") is not { } zone ? null : LimitSets.Rgr.TryFind(zone.Text()) ?? throw zone.Error(
                $"\"{zone.Text()}\" is not a zone of the RGR. Use one of: "
                + $"{string.Join(", ", LimitSets.Rgr.Zones.Select(known => known.Id))}."),
        };
    }
}
