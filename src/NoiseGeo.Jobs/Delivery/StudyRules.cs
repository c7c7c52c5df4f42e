using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>Which options have no effect, given the sources and indicators that a study turns out to have.</summary>
internal static class StudyRules
{
    /// <summary>For the identifiers of the EU GeoPackages.</summary>
    public static void CheckIdentifiers(Study study)
    {
        var use = study.Context.Use;
        var hasRoad = HasMajor(study, SourceKind.Road);
        var hasRail = HasMajor(study, SourceKind.Rail);
        use.OnlyIf(hasRoad, "no source is a major road", "road-id");
        use.OnlyIf(hasRail, "no source is a major railway", "rail-id");
        use.OnlyIf(HasMajor(study, SourceKind.Air), "no source is a major airport", "icao-code");
        use.OnlyIf(hasRoad || hasRail, "no source is a major road or railway", "reporting-level");
        use.OnlyIf(HasAgglomeration(study), "only major infrastructure is reported", "agglomeration-id");
        var hasUnitRows = hasRoad || hasRail || (HasAgglomeration(study) && HasResidents(study));
        use.OnlyIf(hasUnitRows, "it goes with a major road or railway, or with an agglomeration's residents", "unit-code");
    }

    /// <summary>For the end job, which writes nothing but those GeoPackages.</summary>
    public static void CheckEnd(Study study)
    {
        var use = study.Context.Use;
        CheckIdentifiers(study);
        use.OnlyIf(HasAgglomeration(study), "only major infrastructure is reported", "name");
        use.OnlyIf(
            HasAgglomeration(study) || HasResidents(study), "only major infrastructure is reported, with no residents", "agglomerations");
        use.OnlyIf(
            study.Sources.Any(source => source.IsMajor && source[Indicator.Lden] is not null),
            "dwellings are reported only for the Lden of major infrastructure",
            "dwellings-field",
            "building-dwellings-field");
    }

    /// <summary>For the fields of the measured points.</summary>
    public static void CheckMeasurements(Study study)
    {
        var use = study.Context.Use;
        use.OnlyIf(study.Total[Indicator.Lden] is not null, "there is no Lden grid", "lden-field");
        use.OnlyIf(study.Total[Indicator.Ln] is not null, "there is no Ln grid", "ln-field");
    }

    /// <summary>For the zones of a delivery, which has conflicts only in the indicators that its limits are in.</summary>
    public static void CheckZones(OptionUse use, bool hasConflicts) =>
        use.OnlyIf(hasConflicts, "no grid is in an indicator that the limits are in", "zones", "zone-field", "zone");

    private static bool HasResidents(Study study) => study.Town?.Population is not null;

    private static bool HasMajor(Study study, SourceKind kind) => study.Sources.Any(source => source.IsMajor && source.Kind == kind);

    private static bool HasAgglomeration(Study study) =>
        study.Facts.Kind == MapKind.Agglomeration || study.Sources.Any(source => !source.IsMajor);
}
