using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Json;
using NoiseGeo.Rooms;

namespace NoiseGeo.Jobs.Rooms;

/// <summary>Reads the rooms of a project file.</summary>
internal sealed class RoomReader(
    IReadOnlyDictionary<string, Element> elements, IReadOnlyDictionary<string, Spectrum> materials,
    IReadOnlyDictionary<string, Machine> equipment,
    IReadOnlyDictionary<string, JsonInput> rooms)
{
    public static Spectrum Absorption(JsonInput json) => json.Bands(value => value.Number(0, 1.2), (500, 2000));

    public static List<Machine> Machines(JsonInput json, IReadOnlyDictionary<string, Machine> equipment)
    {
        var ids = json.IsList ? json.Items() : [json];
        var machines = ids.Select(id => id.In(equipment, "equipment")).ToList();
        return machines.Count > 0 ? machines : throw json.Error("name at least one piece of equipment.");
    }

    public Room Read(string id, JsonInput json)
    {
        json.Keys("id", "description", "use", "volume_m3", "public_address", "reference_time_s",
            "reverberation_model", "surfaces", "facades",
            "partitions", "floors", "equipment");
        var facades = json.Items("facades");
        var separations = facades.Concat(json.Items("partitions")).ById((name, item) => Separation(name, item, facades.Contains(item)));
        var room = new Room(id, json["use"].Choice<RoomUse>(), json["volume_m3"].Number(2, 1_000_000, "m³"))
        {
            PublicAddress = json.Flag("public_address"),
            ReferenceTime = json.Optional("reference_time_s")?.Number(0.1, 10, "s") ?? 0.5,
            Model = json.Optional("reverberation_model")?.Choice<ReverberationModel>() ?? ReverberationModel.Sabine,
            Surfaces = [.. json.Items("surfaces").Select(Surface)],
            Separations = [.. separations.Values],
            Floors = [.. json.Items("floors").ById(Floor).Values],
            Paths = [.. json.Items("equipment").Select(path => Path(path, json, separations))],
        };
        RequireLikeUnits(room, json);
        return room.Surfaces.Count == 0 || room.Absorption.Values.All(area => area > 0)
            ? room
            : throw json["surfaces"].Error("in some band nothing absorbs, so the sound would never die away. Check the coefficients.");
    }

    // A volume in litres or an area in cm² can be within its own range, and still move an index by 30 dB or more.
    private static void RequireLikeUnits(Room room, JsonInput json)
    {
        var area = AreaThatMisfits(room);
        if (area is not null)
        {
            throw json["volume_m3"].Error(FormattableString.Invariant(
                $"no room of {room.Volume} m³ has {area:0.##} m² of surfaces, facade or partition. Check the units of volume and area."));
        }

        if (room is { Model: ReverberationModel.Eyring, Surfaces.Count: > 0 } && room.Absorption.Values.Max() >= room.SurfaceArea)
        {
            throw json["surfaces"].Error("the mean absorption reaches 1, where Eyring's formula gives no time. Check the coefficients.");
        }
    }

    private static double? AreaThatMisfits(Room room)
    {
        var largest = room.Separations.Select(separation => separation.Area).Append(room.SurfaceArea).Max();
        if (largest > 10 * room.Volume)
        {
            return largest;
        }

        var cubeSide = Math.Cbrt(room.Volume);
        if (room.Surfaces.Count > 0 && room.SurfaceArea < 0.3 * cubeSide * cubeSide)
        {
            return room.SurfaceArea;
        }

        var facades = room.Separations.Where(separation => separation.IsFacade).Sum(facade => facade.Area);
        var isFacadeRated = Rrae.Facade(room.Use) is not null && facades > 0;
        return isFacadeRated && room.Volume > 1000 * facades ? facades : null;
    }

    private static Floor Floor(string id, JsonInput json)
    {
        if (json.Keys("id", "description", "mass_kg_m2", "flanking_mass_kg_m2", "covering_db", "li_db", "reverberation_s")
            .OneOf("mass_kg_m2", "li_db") == "mass_kg_m2")
        {
            json.Keys("id", "description", "mass_kg_m2", "flanking_mass_kg_m2", "covering_db");
            return new Floor(id,
                (json["mass_kg_m2"].Mass(), json["flanking_mass_kg_m2"].Mass(), json.Optional("covering_db")?.Decibels(0, 50) ?? 0), null);
        }

        static double Seconds(JsonInput value) => value.Number(0.05, 20, "s");
        var levels = json.Keys(
            "id", "description", "li_db", "reverberation_s")["li_db"].Bands(value => value.Decibels(0, 120), (125, 2000), (100, 3150));
        var time = json["reverberation_s"];
        var times = time.IsObject ? time.Bands(Seconds, (125, 2000), (100, 3150)) : levels.Map((_, _) => Seconds(time));
        return times.IsOctaves == levels.IsOctaves ? new Floor(
            id, null, (levels, times)) : throw time.Error("give the same bands as in \"li_db\".");
    }

    private static void RequireTerm(JsonInput place, Separation separation, bool traffic, string why)
    {
        if (separation.Parts.FirstOrDefault(part => (traffic ? part.Element.Ctr : part.Element.C) is null) is { } part)
        {
            throw place.Error(
                $"{why}, so the element \"{part.Element.Id}\" needs \"{(traffic ? "ctr_db" : "c_db")}\". Add it to its rating.");
        }
    }

    private Surface Surface(JsonInput json) => new(
        json.Keys("description", "area_m2", "material", "absorption").Area(),
        json.OneOf("material", "absorption") == "material" ? json["material"].In(materials, "material") : Absorption(json["absorption"]));

    private Separation Separation(string id, JsonInput json, bool isFacade)
    {
        json.Keys(["id", "description", "parts", "small_elements_dnew_db", "flanking_db", "required_db",
            .. isFacade ? ["shape_db", "noise"] : Array.Empty<string>()]);
        var parts = json["parts"].Items().Select(part =>
            new Part(
                part.Keys("element", "area_m2", "glazed")["element"].In(elements, "element"), part.Area(), part.Flag("glazed"))).ToList();
        var stated = isFacade ? json.Optional("flanking_db") : json["flanking_db"];
        var flanking = stated?.Decibels(0, 20) ?? AirborneInsulation.FacadeFlanking;
        var separation = new Separation(
            id, isFacade, parts.Count > 0 ? parts : throw json["parts"].Error("give at least one part."), flanking)
        {
            SmallElements = [.. json.Items("small_elements_dnew_db").Select(index => index.Decibels(0, 100))],
            Shape = json.Optional("shape_db")?.Decibels(-5, 10) ?? 0,
            Noise = json.Optional("noise")?.Choice<OutdoorNoise>() ?? OutdoorNoise.Traffic,
            Required = json.Optional("required_db")?.Integer(0, 100),
        };
        if (isFacade && separation.GlazedShare > Rrae.MostGlazing)
        {
            RequireTerm(json, separation, separation.Noise == OutdoorNoise.Traffic, "more than 60 % of this facade is glazed");
        }

        return separation;
    }

    private EquipmentPath Path(JsonInput json, JsonInput room, IReadOnlyDictionary<string, Separation> separations)
    {
        json.Keys("equipment", "distance_m", "directivity", "source_room", "through", "insulation_db", "lightweight");
        var source = json.Optional("source_room")?.In(rooms, "room");
        var path = new EquipmentPath(
            Machines(json["equipment"], equipment), json.Optional(
                "distance_m")?.Number(0.1, 1000, "m"), json.Optional("directivity")?.Number(1, 16) ?? 2)
        {
            SourceRoom = source?["id"].Text().Trim(),
            Through = json.Optional("through")?.In(separations, "facade or partition of this room"),
            Insulation = json.Optional("insulation_db")?.Decibels(0, 100),
            Lightweight = json.Flag("lightweight"),
        };
        if (source is not null || !path.IsInRoom)
        {
            json.OneOf("through", "insulation_db");
        }

        if (path.Through is { IsFacade: false } && source is null)
        {
            throw json.Error("equipment behind a partition needs \"source_room\". Add it.");
        }

        if ((path.IsInRoom ? room : source) is { } around && (path.Distance is null || around.Items("surfaces").Count == 0))
        {
            throw json.Error(
                $"equipment in a room needs \"distance_m\", and the \"surfaces\" of the room \"{around["id"].Text()}\". Add them.");
        }

        if (path.Lightweight)
        {
            RequireTerm(
                json, path.Through ?? throw json.Error("\"lightweight\" needs \"through\"."), true, "the separation is lightweight");
        }

        return path;
    }
}
