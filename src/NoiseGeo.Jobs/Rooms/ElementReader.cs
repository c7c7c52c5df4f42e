using NoiseGeo.Jobs.Json;
using NoiseGeo.Rooms;

namespace NoiseGeo.Jobs.Rooms;

/// <summary>Reads the walls, roofs, windows and doors of a project file.</summary>
/// <param name="speedOfSound">In air, in m/s.</param>
/// <param name="octaves">Whether the models' curves are read in octaves or in thirds.</param>
internal sealed class ElementReader(double speedOfSound, bool octaves)
{
    private static readonly string[] LeafKeys = ["mass_kg_m2", "thickness_m", "wave_speed_m_s", "loss_factor"];

    public Element Read(string id, JsonInput json)
    {
        json.Keys("id", "description", "single_leaf", "double_leaf", "r_db", "rating");
        var kind = json.OneOf("single_leaf", "double_leaf", "r_db", "rating");
        return kind switch
        {
            "single_leaf" => Single(id, json[kind].Keys([.. LeafKeys, "width_m", "height_m", "support_factor"])),
            "double_leaf" => Double(id, json[kind].Keys("leaves", "cavity_m", "absorbent", "absorbent_gain_db")),
            "r_db" => Element.FromLaboratory(id, json[kind].Bands(value => value.Decibels(0, 120), (125, 2000), (100, 3150))),
            _ => Rated(id, json[kind].Keys("rw_db", "c_db", "ctr_db")),
        };
    }

    private static Element Rated(string id, JsonInput json) => new(
        id, new("Declared rating", "Índice declarado"), json["rw_db"].Decibels(
            0, 100), json.Optional("c_db")?.Decibels(-20, 2), json.Optional("ctr_db")?.Decibels(-25, 2));

    private Element Single(string id, JsonInput json)
    {
        var leaf = ReadLeaf(json);
        double? resonance = null;
        if (json.Optional("width_m") is not null || json.Optional("height_m") is not null)
        {
            var width = json["width_m"].Number(0.1, 100, "m");
            var height = json["height_m"].Number(0.1, 100, "m");
            var support = json.Optional("support_factor")?.Number(0.1, 2) ?? Leaf.UsualSupport;
            resonance = leaf.FirstResonance(width, height, support);
        }

        return Element.FromLeaf(id, leaf, resonance, octaves);
    }

    private Element Double(string id, JsonInput json)
    {
        if (json["leaves"].Items() is not [var first, var second])
        {
            throw json["leaves"].Error("give exactly two leaves.");
        }

        var absorbent = json.Optional("absorbent")?.Boolean() ?? true;
        var gain = json.Optional("absorbent_gain_db")?.Decibels(0, 15) ?? (absorbent ? DoubleLeaf.UsualGain : 0);
        var cavity = json["cavity_m"].Number(0.004, 0.9, "m");
        var wall = new DoubleLeaf(ReadLeaf(first.Keys(LeafKeys)), ReadLeaf(second.Keys(LeafKeys)), cavity, gain);
        return Element.FromDoubleLeaf(id, wall, absorbent, octaves);
    }

    private Leaf ReadLeaf(JsonInput json)
    {
        var (mass, thickness) = (json["mass_kg_m2"].Mass(), json["thickness_m"].Number(0.0003, 2, "m"));

        // From light foam to lead.
        if (mass / thickness is < 100 or > 12_000)
        {
            throw json.Error(FormattableString.Invariant(
                $"{mass} kg/m² in {thickness} m is a density of {mass / thickness:0} kg/m³, which no material has. Check both units."));
        }

        var waveSpeed = json["wave_speed_m_s"].Number(300, 7000, "m/s");
        var loss = json.Optional("loss_factor")?.Number(0.0001, 0.5) ?? Leaf.UsualLoss;
        return new Leaf(mass, thickness, waveSpeed, loss) { SpeedOfSound = speedOfSound };
    }
}
