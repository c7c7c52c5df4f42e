using NetTopologySuite.Geometries;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Terrain;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>One way to a building's height.</summary>
/// <param name="Name">Its key in summary.json.</param>
/// <param name="HeightOf">The height in metres from a feature as it was read and its valid footprint; null for none.</param>
internal sealed record HeightSource(string Name, Func<Feature, Geometry, double?> HeightOf);

/// <summary>The sources of heights that the options ask for.</summary>
internal static class HeightSources
{
    // A roof less than this above the terrain is an outline draped on the ground; metres.
    private const double LowestRoof = 1;

    // Unlike a count of people, it may be negative, which some surveys write for unknown.
    private static readonly Quantity Floors = new("a number of floors", [UnitKind.Things], (unit, value) => unit.ToBase(value));

    /// <summary>The sources, in the order in which they are tried.</summary>
    /// <param name="records">The buildings' fields.</param>
    /// <param name="hasAltitudes">Whether some shape has a Z other than 0, which is how 2D data is stored in a 3D layer.</param>
    /// <param name="options">The sources asked for.</param>
    /// <param name="terrain">The ground, if given.</param>
    /// <param name="tops">The surface model, if given.</param>
    /// <param name="context">The run.</param>
    public static List<HeightSource> Of(
        RecordSet records, bool hasAltitudes, HeightOptions options, ISurface? terrain, ISurface? tops, JobContext context)
    {
        if (terrain is null && (options.RoofField ?? options.Dsm) is not null)
        {
            throw new InputException(
                $"{(options.RoofField is null ? "--dsm" : "--roof-field")} gives altitudes. Heights need the terrain too: give --dem.");
        }

        double? AboveGround(double? altitude, Geometry footprint) =>
            altitude is null ? null : Roof(altitude - BuildingHeights.GroundAltitude(terrain!, footprint));

        var sources = new List<HeightSource>();
        if (options.HeightField is not null)
        {
            var height = LengthField(records, options.HeightField, "--height-field", context);
            sources.Add(new("height_field", (feature, _) => height(feature)));
        }

        if (options.RoofField is not null)
        {
            var altitude = LengthField(records, options.RoofField, "--roof-field", context);
            sources.Add(new("roof_field", (feature, footprint) => AboveGround(altitude(feature), footprint)));
        }

        if (terrain is not null && hasAltitudes)
        {
            sources.Add(new("roof_z", (feature, footprint) => AboveGround(ZOf(feature), footprint)));
        }

        if (tops is not null)
        {
            sources.Add(new("dsm", (_, footprint) => Roof(BuildingHeights.SurfaceHeight(tops, terrain!, footprint))));
        }

        if (options.FloorsField is not null)
        {
            var field = records.Require(options.FloorsField, "--floors-field", Floors);
            sources.Add(new("floors_field", (feature, _) => records.NumberOrNull(feature, field, Floors) * BuildingHeights.FloorHeight));
        }

        if (options.DefaultFloors is not null)
        {
            if (sources.Count == 0)
            {
                WarnOfOwnHeights(records, context);
            }

            sources.Add(new("default_floors", (_, _) => options.DefaultFloors * BuildingHeights.FloorHeight));
        }

        return sources;
    }

    /// <summary>Every building takes the default, though the layer seems to know better.</summary>
    private static void WarnOfOwnHeights(RecordSet records, JobContext context)
    {
        var floors = records.FindAny("floors", "pisos", "n_pisos", "num_pisos", "andares", "storeys", "levels", "building:levels");
        if (floors >= 0)
        {
            context.Warn($"{records.Source}: the field '{records.Headings[floors]}' looks like the number of floors, and is not read. "
                + "If it is that, name it with --floors-field.");
        }

        var height = records.Find(new Column("height|altura", Quantity.Length));
        if (height >= 0)
        {
            context.Warn($"{records.Source}: the field '{records.Headings[height]}' looks like the height, and is not read. "
                + "If it is that, name it with --height-field.");
        }
    }

    private static Func<Feature, double?> LengthField(RecordSet records, string name, string option, JobContext context)
    {
        var field = records.Require(name, option, Quantity.Length);
        var metres = records.Headings[field].UnitFor(Quantity.Length, out _)?.ToBase(1) ?? 1;
        if (metres != 1)
        {
            context.Note(FormattableString.Invariant(
                $"{records.Source}: by its heading, '{records.Headings[field].Shown}' is in units of {metres} m, and is converted."));
        }

        return feature => records.NumberOrNull(feature, field, Quantity.Length);
    }

    private static double? ZOf(Feature feature)
    {
        var z = BuildingHeights.RoofAltitude(feature.Geometry!);
        return z == 0 ? null : z;
    }

    private static double? Roof(double? height) => height >= LowestRoof ? height : null;
}
