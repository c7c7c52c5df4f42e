using NoiseGeo.Jobs.Json;

namespace NoiseGeo.Jobs.Rooms;

/// <summary>Names the keys and the entries of a building project that have no effect. The project has been read without fault.</summary>
internal static class ProjectRules
{
    public static void Check(JsonInput project, Action<string> warn)
    {
        var elements = project.Items("elements");
        var rooms = project.Items("rooms");
        var paths = rooms.SelectMany(room => room.Items("equipment")).ToList();
        void OnlyIf(bool isUsed, string why, JsonInput? value)
        {
            if (!isUsed && value is not null)
            {
                warn($"{value.Place} has no effect on this run: {why}.");
            }
        }

        var hasLeaves = elements.Any(element => Has(element, "single_leaf") || Has(element, "double_leaf"));
        OnlyIf(hasLeaves, "no element is a single or a double leaf", project.Optional("bands"));
        OnlyIf(hasLeaves, "no element is a single or a double leaf", project.Optional("speed_of_sound_m_s"));
        foreach (var leaf in elements.Select(element => element.Optional("single_leaf")).OfType<JsonInput>())
        {
            OnlyIf(Has(leaf, "width_m"), "it needs \"width_m\" and \"height_m\"", leaf.Optional("support_factor"));
        }

        foreach (var room in rooms)
        {
            OnlyIf(room.Items("surfaces").Count > 0, "the room has no \"surfaces\"", room.Optional("reverberation_model"));
        }

        foreach (var path in paths)
        {
            OnlyIf(Has(path, "distance_m"), "it needs \"distance_m\"", path.Optional("directivity"));
        }

        var materials = Named(rooms.SelectMany(room => room.Items("surfaces")), "material");
        foreach (var id in project.Items("materials").Select(material => material["id"]))
        {
            OnlyIf(materials.Contains(id.Text().Trim()), $"no surface is of \"{id.Text()}\"", id);
        }

        var machines = Named(paths.Concat(project.Items("outdoor")), "equipment");
        foreach (var id in project.Items("equipment").Select(machine => machine["id"]))
        {
            OnlyIf(machines.Contains(id.Text().Trim()), $"no room and no outdoor case hears \"{id.Text()}\"", id);
        }
    }

    private static bool Has(JsonInput json, string key) => json.Optional(key) is not null;

    // The ids under a key of these entries, each of which holds one id or a list of them.
    private static HashSet<string> Named(IEnumerable<JsonInput> entries, string key) => entries
        .Select(entry => entry.Optional(key)).OfType<JsonInput>()
        .SelectMany(value => value.IsList ? value.Items() : [value])
        .Select(id => id.Text().Trim()).ToHashSet(StringComparer.OrdinalIgnoreCase);
}
