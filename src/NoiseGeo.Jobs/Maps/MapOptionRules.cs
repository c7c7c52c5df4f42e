using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Emission.Methods;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Refuses the options of a map that do not fit together, and names those that have no effect, before any file is read.</summary>
internal sealed class MapOptionRules(MapOptions options, OptionUse use)
{
    private static readonly string[] PowerLayers = ["points", "lines", "areas"];
    private static readonly string[] Walls = ["buildings", "barriers"];
    private static readonly string[] Terrain = ["dem", "terrain"];
    private static readonly string[] Grid = ["area", "extent"];

    public void Check()
    {
        var method = new MethodRules(options.Descriptor, MethodDescriptor.OfferedBy<MapMethod>(), use);
        method.RefuseForeign();
        RefuseMisfits([.. method.InputOptions, .. PowerLayers]);

        // The first reason given for an option is the one told, and the method's is the most basic.
        options.Descriptor.CheckUse(use, options.Choices);
        method.NameUnusedByInputs(usedElsewhere: ["temperature", "periods", "z-is", .. Terrain]);
        CheckSources();
        CheckScene();
        CheckReflections();
        CheckPlaces();
    }

    private void RefuseMisfits(string[] sources)
    {
        if (!sources.Any(use.IsGiven))
        {
            throw new InputException($"Give the sources: one or more of --{string.Join(", --", sources)}.");
        }

        if (Terrain.All(use.IsGiven))
        {
            throw new InputException("--dem and --terrain are two ways to give the terrain. Give one of them.");
        }

        if (options.Favourable.Count != 1 && options.Favourable.Count != SourcePeriod.OfLden.Count)
        {
            throw new InputException("--favourable takes the percentages of day, evening and night, such as 50,75,100, or one for all.");
        }

        if (options.Scene.WallAbsorption.Count is not (0 or 1 or OctaveBands.Count))
        {
            throw new InputException("--wall-absorption takes one value, or eight for the octave bands from 63 Hz to 8 kHz.");
        }
    }

    private void CheckSources()
    {
        use.OnlyWithAny(PowerLayers, "power-field", "spectrum", "directivity");
        use.OnlyIf(
            PowerLayers.Any(use.IsGiven),
            "it is for --points, --lines and --areas. Roads and tracks have their method's height, above their field HEIGHT",
            "source-height", "source-height-field");
    }

    private void CheckScene()
    {
        use.OnlyWith("buildings", "roof-field", "dsm", "floors-field", "default-floors");
        use.OnlyWithAny(Walls, "height-field");
        use.OnlyWith("barriers", "barrier-height-field", "barrier-z-is");
        use.OnlyWith("ground", "ground-field");
        use.OnlyWithAny(Terrain, "dem-field");

        // With no terrain, --z-is still says that the Z of footprints is their roof's, which then comes before --default-floors.
        const string GroundAtZero = "with no --dem or --terrain the ground is at 0, where a height and an altitude are the same";
        var hasTerrain = Terrain.Any(use.IsGiven);
        var decidesRoofs = use.IsGiven("buildings") && use.IsGiven("default-floors");
        use.OnlyIf(hasTerrain || decidesRoofs, GroundAtZero, "z-is");
        use.OnlyIf(hasTerrain, GroundAtZero, "barrier-z-is");
    }

    private void CheckReflections()
    {
        const string NoReflections = "--reflections is 0";
        use.OnlyWithAny(Walls, "reflections", "max-reflection-distance", "no-lateral");
        use.OnlyIf(options.Reflections > 0, NoReflections, "max-reflection-distance");
        if (!options.HasUsualAbsorption)
        {
            var changesScreening = options.Descriptor.AbsorptionChangesScreening && use.IsGiven("barriers");
            use.OnlyWithAny(Walls, "wall-absorption");
            use.OnlyIf(options.Reflections > 0 || changesScreening, NoReflections, "wall-absorption");
        }
    }

    private void CheckPlaces()
    {
        use.OnlyWithAny(Grid, "spacing");
        use.OnlyWithAny(["receivers", "facades"], "bands");
        use.OnlyWithAny([.. Grid, "receivers", "facades"], "tile-size");
        use.OnlyIf(options.LongRun.Part is null, "a part writes no map, and only the run that assembles the parts uses it", "zone");
    }
}
