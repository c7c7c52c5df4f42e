using System.Globalization;
using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Records.Times;
using NoiseGeo.Limits;
using NoiseGeo.Measurement;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>Turns the options into criteria, refusing those that contradict each other or would have no effect.</summary>
internal static class CriteriaOptions
{
    public static Criteria Read(MeasureOptions options)
    {
        var isNbr = options.Limits == MeasurementLimits.Nbr10151;
        var isStructureBorne = options.Method == AssessmentMethod.StructureBorne;
        Refuse(!isNbr && (options.Method >= AssessmentMethod.Simplified || options.Nbr.Holiday.Count > 0
            || options.Nbr with { Holiday = [] } != new NbrOptions()),
                "That method or setting belongs to NBR 10151. Add --limits nbr10151.");
        Refuse(isNbr && (options.Method is AssessmentMethod.Article11 or AssessmentMethod.Article13 || options.DurationPercent is not null
            || options.EndsByMidnight), "That method or setting belongs to the RGR. Use --limits rgr, or leave it out.");
        Refuse(isNbr && options.Zone is null && !isStructureBorne,
            $"NBR 10151 needs the kind of area. Give --zone: {string.Join(", ", LimitSets.Nbr10151.Zones.Select(zone => zone.Id))}.");
        Refuse(options.Residual is not null && options.ResidualLevel is not null, "Give --residual or --residual-level, not both.");
        Refuse(options.CalibrationBefore is null != options.CalibrationAfter is null,
            "Give both --calibration-before and --calibration-after.");
        Refuse(options.Method is AssessmentMethod.Simplified or AssessmentMethod.LongTerm && options.Nbr.Edition != 2000
            && (options.Tonal == Declared.Yes || options.Impulsive == Declared.Yes), "Tonal or impulsive sound needs --method detailed.");

        var periods = options.Periods switch
        {
            [] when isNbr => new DayPeriods(7, 22, 22),
            [var day, var night] => Remedies.PeriodsFrom([day, night, night]),
            _ => Remedies.PeriodsFrom(options.Periods),
        };
        Refuse(isNbr && (periods.DayStart < 7 || periods.NightStart > 22),
            "--periods: under NBR 10151 (10.1) the night begins by 22 h and lasts at least until 7 h.");
        var schedule = new PeriodSchedule(periods)
        {
            RestDayStart = isNbr ? Math.Min(9, periods.EveningStart) : null,
            Holidays = Holidays(options),
            OperatingHours = [.. options.OperatingHours?.Split([',', ';'], StringSplitOptions.TrimEntries).Select(Hours) ?? []],
        };
        var indoors = options.Indoors || isStructureBorne;
        var zone = options.Zone is null ? null : (isNbr ? LimitSets.Nbr10151 : LimitSets.Rgr).Find(options.Zone);
        var nbr = isNbr ? options.Nbr.ToMethod(indoors) : null;
        return new Criteria(
            schedule, zone, nbr is null ? null : nbr with { FacadeDistance = options.LeastFacadeDistance ?? nbr.FacadeDistance })
        {
            Method = options.Method,
            Indoors = indoors,
            Tonal = options.Tonal == Declared.Auto ? null : options.Tonal == Declared.Yes,
            Impulsive = options.Impulsive == Declared.Auto ? null : options.Impulsive == Declared.Yes,
            ResidualLevel = options.ResidualLevel,
            DurationPercent = options.DurationPercent,
            EndsByMidnight = options.EndsByMidnight,
            Drift = options.CalibrationAfter - options.CalibrationBefore,
            InstrumentUncertainty = options.InstrumentUncertainty ?? options.MeterClass,
        };
    }

    private static HashSet<DateOnly> Holidays(MeasureOptions options)
    {
        var texts = options.Nbr.Holiday.SelectMany(text => text.Split([',', ';'], StringSplitOptions.TrimEntries));
        var days = TimeColumn.OfOption("--holiday", texts, options.Format.DateOrder);
        Refuse(days.Any(day => !day.HasDate || day.Zone is not null), "--holiday takes dates with no time or zone, such as 2025-04-21.");
        return [.. days.Select(day => DateOnly.FromDateTime(day.Clock))];
    }

    private static (double From, double To) Hours(string span)
    {
        var hours = Array.ConvertAll(span.Split('-', '–', '/'), Hour);
        var isSpan = hours is [>= 0 and < 24, >= 0 and <= 24] && hours[0] != hours[1];
        Refuse(!isSpan, $"--operating-hours: '{span}' is not a span of the day. Write it as 09:00-18:00, on the site's clock.");
        return (hours[0], hours[1]);
    }

    // NaN for anything but a time of day.
    private static double Hour(string text)
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out var hour))
        {
            return hour;
        }

        var isClock = TimeText.TryParse(text, out var time) && time is { HasDate: false, Zone: null, TimeOfDay: not null };
        return isClock ? time.TimeOfDay!.Value.TotalHours : double.NaN;
    }

    private static void Refuse(bool wrong, string message)
    {
        if (wrong)
        {
            throw new InputException(message);
        }
    }
}
