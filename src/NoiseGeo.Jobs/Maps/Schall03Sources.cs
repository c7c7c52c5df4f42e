using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Emission.Rails;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Schall03;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Maps;

/// <summary>What Schall 03 needs of a source whose power is given, as in emission.gpkg: its kind, and its two rating periods.</summary>
internal sealed class Schall03Sources(FeatureLayer header, bool[] periods, DayPeriods hours)
{
    private static readonly Vocabulary<bool> IsTrack = new("a kind of railway source", (true, "track"), (false, "yard"));

    private readonly FieldMap _fields = new(new LayerRecords(header));
    private readonly Column[][] _rating = Array.ConvertAll(
        EmissionFile.Prefixes[3..], prefix => Array.ConvertAll(OctaveBands.Frequencies.ToArray(), band => new Column($"{prefix}{band}", Quantity.BandLevel)));

    /// <summary>K_S = −5 dB on the rating periods of open line. Yards never had it.</summary>
    public static NoiseSource WithBonus(NoiseSource source) => source.Directivity is not TrackDirectivity ? source : source with
    {
        Power = [.. source.Power.Select((levels, period) =>
            period < 3 || levels is null ? levels : Array.ConvertAll(levels, level => level - 5))],
    };

    /// <summary>
    /// A line is a track unless its KIND says yard. Without LWRD… and LWRN…, each period's power is spread over its hours.
    /// </summary>
    public NoiseSource Complete(NoiseSource source, Feature feature)
    {
        var row = _fields.Row(feature);
        var isTrack = row.Parse("KIND", IsTrack.Find, true) && source.Geometry.Dimension == Dimension.Curve;
        double[]?[] rated = [source.Power[0], source.Power[2]];
        if (_rating.Any(names => names.Any(_fields.Has)))
        {
            rated = [.. _rating.Select(names => Array.ConvertAll(names, name => row.Number(name) ?? double.NegativeInfinity))];
        }
        else if (periods is [true, true, true])
        {
            rated = [Spread(source, 3), Spread(source, 4)];
        }
        var directivity = source.Directivity ?? (isTrack ? TrackDirectivity.Instance : null);
        return source with { Power = [.. source.Power, .. rated], Directivity = directivity };
    }

    private double[] Spread(NoiseSource source, int period) => [.. Enumerable.Range(0, OctaveBands.Count).Select(band =>
    {
        double Energy(int of) => source.Power[of] is { } levels ? Decibels.ToEnergy(levels[band]) : 0;
        return Decibels.FromEnergy(RailFlows.FromPeriods(
            Energy(0) * hours.DayHours, Energy(1) * hours.EveningHours, Energy(2) * hours.NightHours, hours)[period]);
    })];
}
