using NetTopologySuite.Geometries;
using NoiseGeo.Emission;
using NoiseGeo.Emission.Rails;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Propagation.Schall03;

/// <summary>Makes the sources that <see cref="Schall03Method"/> takes.</summary>
public static class RailSources
{
    /// <summary>A track's line sources: one for each of the three heights at which its trains make any noise.</summary>
    /// <param name="railHead">The track's axis. Any Z is that of the rail head.</param>
    /// <param name="track">What the track is like.</param>
    /// <param name="traffic">Each kind of train, with its number an hour in each period.</param>
    public static IReadOnlyList<NoiseSource> OfTrack(Geometry railHead, Track track,
        IEnumerable<(Train Train, double[] PerHour)> traffic) =>
        OfPowers(railHead, track.Yard, [.. traffic.Select(trains => (Schall03Emission.PerMetre(trains.Train, track), trains.PerHour))]);

    /// <summary>The same, from the power of one train an hour at each height (Gl. 2).</summary>
    internal static List<NoiseSource> OfPowers(Geometry railHead, bool yard, List<(SoundPower[] OneTrain, double[] PerHour)> traffic)
    {
        var sources = new List<NoiseSource>();
        foreach (var (index, height) in Schall03Emission.Heights.Index())
        {
            var periods = new SoundPower[traffic.Select(trains => trains.PerHour.Length).DefaultIfEmpty().Max()];
            Array.Fill(periods, SoundPower.Silent);
            foreach (var (oneTrain, perHour) in traffic)
            {
                foreach (var (period, trains) in perHour.Index())
                {
                    periods[period] = periods[period]
                        .Plus(oneTrain[index].Times(Require.Between(trains, 0, 1000, "number of trains an hour")));
                }
            }

            if (periods.Any(power => !power.IsSilent))
            {
                // Gl. 30: the sources of yards have no directivity.
                sources.Add(new NoiseSource(railHead, [.. periods.Select(power => power.IsSilent ? null : power.Levels())])
                {
                    Height = height,
                    Directivity = yard ? null : TrackDirectivity.Instance,
                });
            }
        }

        return sources;
    }
}
