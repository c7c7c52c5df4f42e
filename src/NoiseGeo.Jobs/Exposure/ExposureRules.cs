using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>Which options have no effect, in every job that counts exposed people.</summary>
internal static class ExposureRules
{
    /// <summary>The options that say which level a building gets.</summary>
    public static readonly string[] FacadeOptions = ["facade-correction", "fallback-distance", "facade-levels", "facade-rule"];

    /// <summary>Why an option that is about people has no effect.</summary>
    public const string NoResidents = "no residents are counted without --subsections or --building-residents-field";

    private const string OwnResidents = "the residents come from --building-residents-field";

    public static bool HasResidents(ExposureSettings settings) =>
        settings.Subsections is not null || settings.BuildingResidentsField is not null;

    /// <summary>For the exposure job itself, in which facade receivers take the place of the grids.</summary>
    public static void Check(ExposureOptions options, OptionUse use)
    {
        use.OnlyWithAny(["lden", "ln"], OptionUse.AllOf<GridOptions>());
        Check(options, use, writesBuildings: true);
    }

    /// <summary>For any such job.</summary>
    /// <param name="settings">The options.</param>
    /// <param name="use">Where they are named.</param>
    /// <param name="writesBuildings">Whether the job writes the layer of buildings, which holds each one's height and use.</param>
    public static void Check(ExposureSettings settings, OptionUse use, bool writesBuildings)
    {
        InputRules.Check(use);
        string[] volumeOptions = [.. OptionUse.AllOf<HeightOptions>(), "residential"];
        use.OnlyWith("buildings", [.. volumeOptions, "straddling", "facade-correction", "fallback-distance", "facades", "format"]);
        use.OnlyWith("buildings", [.. OptionUse.AllOf<CensusOptions>(), "building-dwellings-field"]);
        use.OnlyWith("dem", "dem-field");
        use.OnlyIf(!use.IsGiven("facade-levels"), "the levels of --facade-levels are incident sound already", "facade-correction");
        use.OnlyWith("facade-levels", "facade-rule");

        string[] sharingOptions = writesBuildings ? ["straddling"] : [.. volumeOptions, "straddling"];
        use.OnlyIf(HasResidents(settings), NoResidents, [.. sharingOptions, "facade-rule"]);
        if (settings.BuildingResidentsField is not null)
        {
            use.NoEffect(OwnResidents, [.. sharingOptions, "census", "census-code-field", "residents-field", "dwellings-field"]);
        }

        use.OnlyWith("census", "census-code-field");
    }

    /// <summary>For a job that reports nothing by subsection or by parish.</summary>
    public static void CheckSubsectionsShareResidents(ExposureSettings settings, OptionUse use) =>
        use.OnlyIf(settings.BuildingResidentsField is null, OwnResidents, "subsections", "code-field");
}
