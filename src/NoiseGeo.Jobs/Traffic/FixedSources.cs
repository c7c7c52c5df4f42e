using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Traffic;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>Gives fixed sources an evening (Directrizes, section 5), and flags those that a map must include (section 3.3).</summary>
internal static class FixedSources
{
    /// <summary>Flags of sources under an impact assessment or an integrated permit, and of airports and aerodromes.</summary>
    private static readonly Column[] Regulated = ["AIA", "EIA", "PCIP", "IPPC", "AIRPORT|aeroporto", "AERODROME|aeródromo"];

    private static readonly string[] BareNames = [SourcePeriod.Day.PowerPrefix, SourcePeriod.Night.PowerPrefix];

    public static void RequirePortugal(DayPeriods periods)
    {
        if (periods != DayPeriods.Portugal)
        {
            throw new InputException(
                "Section 5 of the Directrizes gives Portugal's three periods only. Leave out --periods, or give an evening.");
        }
    }

    /// <summary>Writes the copy, and gives how many sources there are and how many must be mapped.</summary>
    public static (int Count, int Required) Write(string source, string path, DayPeriods periods, JobContext context)
    {
        string[] suffixes = [.. OctaveBands.Frequencies.ToArray().Select(band => $"{band}"), "A", "_A", ""];
        var layer = LayerEdit.Read(source, [.. PowerNames.Written(SourcePeriod.Day), .. BareNames], context);
        var fields = new FieldMap(new LayerRecords(layer));
        bool Has(SourcePeriod period, string suffix) => fields.Has(Power(period, suffix));
        var converted = suffixes
            .Where(suffix => Has(SourcePeriod.Day, suffix) && Has(SourcePeriod.Night, suffix) && !Has(SourcePeriod.Evening, suffix))
            .DistinctBy(suffix => fields.Field(Power(SourcePeriod.Day, suffix)))
            .ToArray();
        var canFlag = Array.FindAll(Regulated, fields.Has).Length > 0;
        if (converted.Length > 0)
        {
            RequirePortugal(periods);
        }
        else if (!canFlag)
        {
            throw new InputException($"{layer.Source} has neither day and night powers without an evening (LWD63… and LWN63…, or LWDA and "
                + $"LWNA) nor a flag AIA, PCIP or AIRPORT. Its fields are: {layer.FieldList()}.");
        }

        if (!canFlag)
        {
            context.Note($"{layer.Source} has no field AIA, PCIP or AIRPORT, so apa_required is left empty.");
        }

        var rows = layer.Features.Select(feature => fields.Row(feature)).ToList();
        var required = rows.ConvertAll(row => canFlag ? Regulated.Any(row.Flag) : (bool?)null);
        var evenings = converted.Select(suffix => new Field(SourcePeriod.Evening.PowerPrefix + suffix, FieldType.Real));
        LayerEdit.Write(path, layer, [.. evenings, LayerEdit.Required],
            i => [.. converted.Select(suffix => Evening(rows[i], suffix)), required[i]], context);
        return (rows.Count, required.Count(flag => flag == true));
    }

    // An empty power is a source that is switched off.
    private static object? Evening(NamedRow row, string suffix)
    {
        var day = row.Number(Power(SourcePeriod.Day, suffix)) ?? double.NegativeInfinity;
        var night = row.Number(Power(SourcePeriod.Night, suffix)) ?? double.NegativeInfinity;
        return LayerEdit.Rounded(Directrizes.ThreePeriodLevels(day, night).Evening);
    }

    // The evening's field has no unit in its name, so the others must be weighted as their names say.
    private static Column Power(SourcePeriod period, string suffix) =>
        new(period.PowerPrefix + suffix, suffix is [>= '0' and <= '9', ..] ? Quantity.BandLevel : Quantity.Level);
}
