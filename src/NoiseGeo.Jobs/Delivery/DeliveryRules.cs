using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Delivery;

/// <summary>Which options of deliver and of its single steps have no effect, as far as the options alone tell.</summary>
internal static class DeliveryRules
{
    private static readonly string[] DwellingOptions = ["dwellings-field", "building-dwellings-field"];

    public static void Check(DeliverOptions options, OptionUse use)
    {
        ExposureRules.Check(options, use, writesBuildings: true);
        CheckCartograms(options, use);
        use.OnlyWith("measurements", "lden-field", "ln-field", "name-field");
    }

    public static void Check(TablesOptions options, OptionUse use)
    {
        ExposureRules.Check(options, use, writesBuildings: false);
        use.OnlyWith("parishes", "parish-field");
        CheckStrategicKind(options.Facts, use);
    }

    public static void Check(ConflictsOptions options, OptionUse use)
    {
        ExposureRules.Check(options, use, writesBuildings: false);
        ExposureRules.CheckSubsectionsShareResidents(options, use);
        use.NoEffect("the conflicts count no dwellings", DwellingOptions);
    }

    public static void Check(CartogramsOptions options, OptionUse use)
    {
        ExposureRules.Check(options, use, writesBuildings: false);
        CheckCartograms(options, use);
        use.OnlyIf(ExposureRules.HasResidents(options), ExposureRules.NoResidents, [.. ExposureRules.FacadeOptions, "agglomerations"]);
        var takesScaleOfKind = options.Cartograms.Sheets && options.Cartograms.Scale is null;
        use.OnlyIf(options.Facts.Kind != MapKind.Urban || takesScaleOfKind, "urban sets only the scale of --sheets", "kind");
    }

    public static void Check(EndOptions options, OptionUse use)
    {
        ExposureRules.Check(options, use, writesBuildings: false);
        ExposureRules.CheckSubsectionsShareResidents(options, use);
        use.OnlyIf(ExposureRules.HasResidents(options), ExposureRules.NoResidents, ExposureRules.FacadeOptions);
        use.OnlyIf(options.End.AgglomerationId is null, "--agglomeration-id takes its place", "name");
        CheckStrategicKind(options.Facts, use);
    }

    public static void Check(LayoutOptions options, OptionUse use)
    {
        InputRules.Check(use);
        use.OnlyIf(options.Facts.Kind == MapKind.Major, "only major changes the digital maps", "kind");
    }

    public static void Check(IsophonesOptions options, OptionUse use)
    {
        InputRules.Check(use);
        use.OnlyWith("ln", "ln-classes");
        use.OnlyIf(options.Lden is not null || options.LnClasses is null, "the only grid is Ln, which has --ln-classes", "classes");
    }

    public static void Check(CombineOptions options, OptionUse use)
    {
        InputRules.Check(use);
        var makesLden = options.Ld is not null;
        use.OnlyIf(makesLden, "it is for the Lden of --ld, --le and --ln", "periods", "silent-periods");
        use.OnlyIf(!makesLden, "--ld, --le and --ln always give Lden", "indicator");
        if (options.Before is not null)
        {
            use.Fallbacks.Offer("indicator", "a difference has its own colours, and no grid has a field to choose");
        }
    }

    private static void CheckCartograms(StudyOptions options, OptionUse use)
    {
        use.OnlyWith("places", "place-field");
        use.OnlyWith("parishes", "parish-field");
        use.OnlyIf(!use.IsGiven("scale"), "--scale gives the sheets and their scale", "sheets");
        use.OnlyIf(
            ExposureRules.HasResidents(options) || !use.IsGiven("places"),
            $"--places gives the place names, and {ExposureRules.NoResidents}",
            "parishes",
            "parish-field");
    }

    private static void CheckStrategicKind(MapFacts facts, OptionUse use) =>
        use.OnlyIf(facts.Kind is MapKind.Agglomeration or MapKind.Major, "only agglomeration and major change these results", "kind");
}
