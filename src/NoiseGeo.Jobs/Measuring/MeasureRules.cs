using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Measuring.Logs;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Measurement;
using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>Which options of measure have no effect.</summary>
internal static class MeasureRules
{
    private static readonly string[] Residual = ["residual", "residual-level", "operating-hours"];
    private static readonly string[] Character = ["tonal", "impulsive"];
    private static readonly string[] Room = ["unfurnished", "reverberation-index", "indoor-difference", "windows-closed"];

    /// <summary>What the options alone tell.</summary>
    public static void Check(MeasureOptions options, OptionUse use)
    {
        use.OnlyWith("points", "crs");
        InputRules.CheckCrs(use);
        use.OnlyIf(options.InstrumentUncertainty is null, "--instrument-uncertainty takes its place", "meter-class");

        var isStructureBorne = options.Method == AssessmentMethod.StructureBorne;
        use.OnlyIf(!options.Indoors && !isStructureBorne, "the measurement is indoors", "facade-distance", "least-facade-distance");
        use.OnlyWith("facade-distance", "least-facade-distance");
        use.OnlyIf(!isStructureBorne, "structure-borne sound is judged by its NC curve alone", [.. Room, .. Character, "specific-margin"]);
        use.OnlyIf(!isStructureBorne, "structure-borne sound is always measured indoors", "indoors");
        use.OnlyIf(options.Method != AssessmentMethod.Article13, "article 13 is the same in every zone", "zone");

        var isOriginal = options.Nbr.Edition == (int)NbrEdition.Original;
        use.OnlyIf(options.Limits == MeasurementLimits.Nbr10151, "it needs --limits nbr10151", "edition", "specific-margin");
        use.OnlyIf(!isOriginal, "the edition of 2000 has no such term", "unfurnished", "specific-margin");
        use.OnlyIf(options.Nbr.ReverberationIndex is null, "--reverberation-index takes its place", "unfurnished");
        use.OnlyIf(options.Nbr.IndoorDifference is null, "--indoor-difference takes its place", "windows-closed");
        OfferFormat(options, use);
    }

    /// <summary>Takes the options that a log with this clock needs.</summary>
    public static void Take(LogClock clock, OptionUse use)
    {
        var isDatedOtherwise = clock.Kind == TimeKind.Dated && !clock.HasOwnDates;
        use.Fallbacks.Take("date-order", clock.HasAmbiguousDates || isDatedOtherwise);
        use.Fallbacks.Take("start", !clock.HasOwnDates);
        use.Fallbacks.Take("stamp", clock.HasSingleStamps);
        use.Fallbacks.Take("time-zone", clock.Kind >= TimeKind.TimeOfDay);
    }

    /// <summary>What shows once the logs have decided each point's method. An option that any point uses is not named.</summary>
    public static void Check(MeasureOptions options, IReadOnlyList<SurveyPoint> points, List<PointAssessment> results, OptionUse use)
    {
        CheckRows(options, points, use);
        use.Fallbacks.Take("date-order", points.Any(point => point.Options.Exclusions is not null));
        bool AnyUses(params AssessmentMethod[] methods) => results.Exists(result => methods.Contains(result.Method));
        var hasOneMethod = options.Nbr.Edition == (int)NbrEdition.Original;
        if (options.Limits == MeasurementLimits.Rgr)
        {
            string[] ratingOptions = [.. Residual, .. Character, "duration-percent", "ends-by-midnight"];
            use.OnlyIf(AnyUses(AssessmentMethod.Article13), "only article 13 uses it, and this is judged by article 11", ratingOptions);
            use.OnlyIf(results.Exists(IsRatedAtNight), "the source is not judged at night", "ends-by-midnight");
        }
        else if (!hasOneMethod)
        {
            var isAllLongTerm = results.TrueForAll(result => result.Method == AssessmentMethod.LongTerm);
            use.OnlyIf(!isAllLongTerm, "the long-term method judges the total sound", Residual);
            use.OnlyIf(AnyUses(AssessmentMethod.Detailed), "only the detailed method uses it", Character);
            use.OnlyIf(AnyUses(AssessmentMethod.Simplified), "only the simplified method uses it", "specific-margin");
            use.OnlyIf(results.Exists(HasResidual), "there is no residual sound to tell the specific sound by", "specific-margin");
        }

        var times = results.SelectMany(result => result.Total.Logs).Select(log => log.Analysis.Time).ToList();
        use.OnlyIf(times.Contains(TimeKind.Dated), "no log has dates", "holiday");
        use.OnlyIf(times.Exists(time => time >= TimeKind.TimeOfDay), "no log has a clock", "periods");
    }

    private static void OfferFormat(MeasureOptions options, OptionUse use)
    {
        use.Fallbacks.Offer("start", "every log has dates of its own");
        use.Fallbacks.Offer("stamp", "no log has a single time stamp for each sample");
        use.Fallbacks.Offer("time-zone", "no log has a clock");
        use.Fallbacks.Offer("keep-overloads", "no sample is marked as overloaded");
        use.Fallbacks.Offer("max-wind", "no log has a column of wind speeds. --weather gives one");

        // Dates that begin with the year confirm ymd. The other options may hold dates too.
        var hasOtherDates = options.Exclude.Count > 0 || options.Nbr.Holiday.Count > 0;
        if (options.Format.DateOrder != DateOrder.Ymd && !hasOtherDates)
        {
            use.Fallbacks.Offer("date-order", "no log has dates that leave the order open");
        }
    }

    // A row of --points has its own value in place of an option's.
    private static void CheckRows(MeasureOptions options, IReadOnlyList<SurveyPoint> points, OptionUse use)
    {
        foreach (var option in JobOption.AllOf(typeof(MeasureOptions)))
        {
            var given = option.ItemsIn(options);
            var isKept = points.Any(point => option.ItemsIn(point.Options).SequenceEqual(given));
            use.OnlyIf(isKept, "every row of --points has its own", option.Name);
        }
    }

    private static bool IsRatedAtNight(PointAssessment result) =>
        result.Ratings.Any(rating => rating.Check.Subject == Situation.Name(Period.Night));

    private static bool HasResidual(PointAssessment result) => result.Ratings.Any(rating => rating.Residual is not null);
}
