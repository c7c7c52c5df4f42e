using System.Numerics;
using NoiseGeo.Acoustics;

namespace NoiseGeo.Propagation.Sources;

/// <summary>The level in one direction, relative to the source's power.</summary>
/// <param name="Azimuth">Degrees clockwise from the source's front, seen from above.</param>
/// <param name="Elevation">Degrees above the horizontal, from -90 to 90.</param>
/// <param name="Gain">What is added in each of the eight octave bands, in dB.</param>
public sealed record DirectivitySample(double Azimuth, double Elevation, IReadOnlyList<double> Gain);

/// <summary>A directivity given in some directions, and linear in dB between them.</summary>
public sealed class TabulatedDirectivity : Directivity
{
    private readonly Ring[] _rings;
    private readonly double _yaw;
    private readonly double _pitch;

    /// <summary>Creates a directivity whose front is north, or a line source's own direction.</summary>
    public TabulatedDirectivity(IEnumerable<DirectivitySample> samples)
    {
        _rings = [.. samples.GroupBy(sample => sample.Elevation).OrderBy(ring => ring.Key).Select(ring => Ring.Of(ring.Key, ring))];
        if (_rings.Length == 0)
        {
            throw new InputException("A directivity needs at least one direction.");
        }

        Peak = (float)Decibels.ToEnergy(_rings.SelectMany(ring => ring.Gains).Max(gain => Enumerable.Range(0, 8).Max(band => gain[band])));
    }

    private TabulatedDirectivity(TabulatedDirectivity table, double yaw, double pitch) =>
        (_rings, Peak, _yaw, _pitch) = (table._rings, table.Peak, yaw, pitch);

    internal override float Peak { get; }

    /// <summary>The same pattern with its front turned clockwise and then tilted up, both in degrees.</summary>
    public TabulatedDirectivity Facing(double yaw, double pitch = 0) => new(this, yaw, pitch);

    internal override Bands Factor(Vector3 ray, Vector3 axis)
    {
        var (east, north) = Math.SinCos(Math.Atan2(axis.X, axis.Y) + double.DegreesToRadians(_yaw));
        var (rise, run) = Math.SinCos(double.DegreesToRadians(_pitch));
        double ahead = ray.X * east + ray.Y * north, right = ray.X * north - ray.Y * east;
        var azimuth = Turn(double.RadiansToDegrees(Math.Atan2(right, ahead * run + ray.Z * rise)));
        var elevation = double.RadiansToDegrees(Math.Asin(Math.Clamp(ray.Z * run - ahead * rise, -1, 1)));

        var above = 0;
        while (above < _rings.Length - 1 && _rings[above].Elevation < elevation)
        {
            above++;
        }

        Ring upper = _rings[above], lower = _rings[Math.Max(0, above - 1)];
        var share = above == 0 ? 1 : Math.Min(1, (elevation - lower.Elevation) / (upper.Elevation - lower.Elevation));
        return Bands.FromAttenuation(-(lower.At(azimuth) * (1 - share) + upper.At(azimuth) * share));
    }

    private static double Turn(double degrees) => degrees - 360 * Math.Floor(degrees / 360);

    private sealed record Ring(double Elevation, double[] Azimuths, Bands[] Gains)
    {
        public static Ring Of(double elevation, IEnumerable<DirectivitySample> samples)
        {
            Require.Between(elevation, -90, 90, "elevation of a directivity in degrees");
            var directions = samples.GroupBy(sample => Turn(sample.Azimuth)).OrderBy(same => same.Key).ToArray();
            foreach (var same in directions)
            {
                var gain = same.First().Gain;
                if (gain.Count != OctaveBands.Count || !gain.All(double.IsFinite) || same.Any(other => !other.Gain.SequenceEqual(gain)))
                {
                    throw new InputException(FormattableString.Invariant(
                        $"The direction at azimuth {same.Key} and elevation {elevation} needs one value for each of the eight bands."));
                }
            }

            return new Ring(
                elevation,
                [.. directions.Select(same => same.Key)],
                [.. directions.Select(same => Bands.From(band => same.First().Gain[band]))]);
        }

        public Bands At(double azimuth)
        {
            var found = Array.BinarySearch(Azimuths, azimuth);
            if (found >= 0 || Azimuths.Length == 1)
            {
                return Gains[Math.Max(0, found)];
            }

            int next = ~found % Azimuths.Length, previous = (~found + Azimuths.Length - 1) % Azimuths.Length;
            var share = Turn(azimuth - Azimuths[previous]) / Turn(Azimuths[next] - Azimuths[previous]);
            return Gains[previous] * (1 - share) + Gains[next] * share;
        }
    }
}
