using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Propagation.Iso9613;

/// <summary>The two ways of ISO 9613-2 to compute the ground effect.</summary>
public enum IsoGroundMethod
{
    /// <summary>By octave band, from the ground factors (7.3.1).</summary>
    General,

    /// <summary>One value for A-weighted levels over mostly porous ground of any shape (7.3.2).</summary>
    Alternative,
}

/// <summary>ISO 9613-2:1996 with the additional recommendations of ISO/TR 17534-3. It gives the downwind level.</summary>
/// <param name="atmosphere">The air; 15 °C and 70 % unless given.</param>
/// <param name="ground">How the ground effect is computed.</param>
/// <param name="c0">C0 of the meteorological correction (clause 8), from 0 to 5 dB. With 0 there is no correction.</param>
public sealed class Iso9613Method(Atmosphere? atmosphere = null, IsoGroundMethod ground = IsoGroundMethod.General, double c0 = 0)
    : PropagationMethod
{
    // 20 and 25 dB, the most that one edge and several edges may take over the top (TR 5.3).
    private const float MostLossOfOne = Diffraction.Loss20Decibels;
    private const float MostLossOfSeveral = Diffraction.Loss25Decibels;

    private readonly Bands _air = (atmosphere ?? new Atmosphere()).AbsorptionPerMetre;
    private readonly double _c0 = Require.Between(c0, 0, 5, "meteorological factor C0 in dB");

    /// <summary>The attenuation in each octave band over flat, uniform ground.</summary>
    /// <param name="distance">From source to receiver in plan, in metres.</param>
    /// <param name="sourceHeight">In metres.</param>
    /// <param name="receiverHeight">In metres.</param>
    /// <param name="groundFactor">G, from 0 (hard) to 1 (soft).</param>
    /// <param name="barrier">A thin, endless barrier across the path: its distance from the source and its height, in metres.</param>
    public Iso9613Attenuation OverFlatGround(
        double distance, double sourceHeight, double receiverHeight, double groundFactor, (double Distance, double Height)? barrier = null)
    {
        Require.Between(distance, 0, 50_000, "distance in metres");
        Require.Between(sourceHeight, 0, 10_000, "source's height in metres");
        Require.Between(receiverHeight, 0, 10_000, "receiver's height in metres");
        Require.Between(groundFactor, 0, 1, "ground factor");
        var path = new SoundPath(new SceneIndex(new Scene(), new Envelope()))
        {
            Emitter = new NoiseSource(Point.Empty, []),
            Source = new(0, sourceHeight),
            Receiver = new(distance, receiverHeight),
            Distance = Math.Max(SoundPath.LeastDistance, double.Hypot(distance, sourceHeight - receiverHeight)),
        };
        path.Stretches.Add(new Stretch { End = distance, Roof = double.NegativeInfinity, G = (float)groundFactor });
        if (barrier is var (at, height))
        {
            Require.Between(at, 0, distance, "barrier's distance from the source in metres");
            path.Edges.Add(new Edge(new(at, Require.Between(height, 0, 10_000, "barrier's height in metres")), 0));
        }

        path.Straight.Stretch(path);
        var terms = (path.Audit = new PathAudit()).Terms;
        path.Audit.Term("total", Attenuate(path).Homogeneous);
        var screening = terms.GetValueOrDefault("abar") ?? new double[OctaveBands.Count];
        return new Iso9613Attenuation(terms["adiv"], terms["aatm"], terms["agr"], screening, terms["total"]);
    }

    internal override Transfer Attenuate(SoundPath path)
    {
        double hs = path.SourceHeight, hr = path.ReceiverHeight, dp = path.Length;
        var divergence = Diffraction.Divergence(path.Distance);
        var absorption = Bands.FromAttenuation(_air * path.Distance);
        var groundEffect = Bands.FromAttenuation(GroundAttenuation(path, hs, hr));
        var solidAngle = ground == IsoGroundMethod.Alternative ? Iso9613Ground.SolidAngle(hs, hr, dp) : 1;
        var weather = _c0 > 0 && dp > 10 * (hs + hr) ? Bands.FromAttenuation(_c0 * (1 - 10 * (hs + hr) / dp)) : 1f;
        var reflected = path.Reflections.Count > 0 ? Reflected(path) : 1f;
        if (path.Audit is { } audit)
        {
            audit.Term("adiv", divergence);
            audit.Term("aatm", absorption);
            audit.Term("agr", groundEffect);
            audit.Term("aomega", solidAngle);
            audit.Term("cmet", weather);
            audit.Term("arefl", reflected);
            audit.Value("hs", hs);
            audit.Value("hr", hr);
            audit.Value("dp", dp);
        }

        var unscreened = divergence * absorption * groundEffect * solidAngle * weather * reflected;
        return new Transfer(unscreened * Screening(path, groundEffect, unscreened));
    }

    /// <summary>Abar (7.4 and TR 5.2 to 5.8) as a factor.</summary>
    private static Bands Screening(SoundPath path, Bands groundEffect, Bands unscreened)
    {
        // Terrain that the ray clears is ground, not a screen.
        var line = path.Straight;
        if (!line.IsBlocked && !line.TakeNearestEdge(path, includeTerrain: false))
        {
            return 1f;
        }

        var z = line.PathDifference(path.Source, path.Receiver);
        var legs = line.Length(path.Source, line.First) * line.Length(line.Last, path.Receiver);
        var kmet = z > 0 ? Math.Exp(-Math.Sqrt(legs * path.Distance / (2 * z)) / 2000) : 1;
        var loss = Bands.Min(Loss(line.Span, z * kmet), line.Edges.Length > 1 ? MostLossOfSeveral : MostLossOfOne);

        // TR 5.5: the screen replaces the ground attenuation only where that is positive.
        var top = Bands.Min(1f, 1f / (loss * Bands.Min(groundEffect, 1f)));
        path.Audit?.Value("z", z);
        path.Audit?.Value("e", line.Span);
        path.Audit?.Value("kmet", kmet);
        path.Audit?.Term("dz", 1f / loss);
        var total = top;
        if (path is { FromPoint: true, Sides: { } sides } && line.IsBlocked && RiseOverObstacles(path) is > 0 and var rise)
        {
            total += Lateral(path, sides.Find(path, line, true, SideRule.All, 8 * rise), unscreened, total);
            total += Lateral(path, sides.Find(path, line, false, SideRule.All, 8 * rise), unscreened, total);
        }

        path.Audit?.Term("abar", top);
        return total;
    }

    /// <summary>Dz (equation 14) as a ratio, with C2 = 20.</summary>
    private static Bands Loss(double span, double z) =>
        Diffraction.Loss(Bands.Frequency * (20f / 340) * Diffraction.SeveralEdges(span, Bands.Wavelength), z);

    /// <summary>What a way round the side adds. All ways together carry no more than the unscreened path would (TR 5.6).</summary>
    private static Bands Lateral(SoundPath path, SidePath? side, Bands unscreened, Bands soFar)
    {
        if (side is null)
        {
            return 0f;
        }

        var bending = 1f / Loss(side.Span, side.Length - path.Distance);
        var added = Bands.Min(bending, Bands.Max(0f, 1f - soFar));
        if (path.Audit is not null)
        {
            NoteSide(path, side, bending, added, unscreened);
        }

        return added;
    }

    /// <summary>Notes a way round the side, which has the direct path's terms but for its screening.</summary>
    internal static void NoteSide(SoundPath path, SidePath side, Bands bending, Bands added, Bands unscreened)
    {
        var audit = new PathAudit();
        foreach (var (name, term) in path.Audit!.Terms)
        {
            audit.Terms[name] = term;
        }

        audit.Term("dz", bending);
        audit.Term("abar", added);
        audit.Value("z", side.Length - path.Distance);
        audit.Value("e", side.Span);
        path.Audit.Side(side, audit, new Transfer(unscreened * added));
    }

    /// <summary>
    /// The largest distance of the top path from the direct ray; 0 if terrain shapes it, which rules out side paths (TR 5.8).
    /// </summary>
    internal static double RiseOverObstacles(SoundPath path)
    {
        var rise = 0.0;
        foreach (ref readonly var edge in path.Straight.Edges)
        {
            if (edge.IsTerrain)
            {
                return 0;
            }

            rise = Math.Max(rise, (path.Receiver - path.Source).Cross(edge.At - path.Source) / path.Distance);
        }

        return rise;
    }

    /// <summary>
    /// The reflection coefficients (7.5), in the bands for which they are above 0.2 and every reflector is large enough. The size is
    /// judged as in the 2024 edition, width and height each with its own angle, which the TR's corrected test case requires.
    /// </summary>
    private static Bands Reflected(SoundPath path)
    {
        Bands factor = 1f;
        var cosElevation = path.Length / path.Distance;
        foreach (ref var reflection in path.Reflections.Span)
        {
            var width = path.Scene.Walls[reflection.Wall].Width * reflection.CosIncidence;
            var size = Math.Min(width, (reflection.Top.Y - reflection.Foot) * cosElevation);
            factor *= Iso9613Reflection.Factor(path, reflection, size, cosElevation);
        }

        return factor;
    }

    private Bands GroundAttenuation(SoundPath path, double hs, double hr)
    {
        var dp = path.Length;
        if (ground == IsoGroundMethod.Alternative)
        {
            return Iso9613Ground.Alternative(path.AreaUnderRay() / path.Distance, path.Distance);
        }

        double sourceEnd = Math.Min(dp, 30 * hs), receiverStart = Math.Max(0, dp - 30 * hr);
        double gs = path.Emitter.GroundFactor ?? path.MeanG(0, sourceEnd), gr = path.MeanG(receiverStart, dp);
        var gm = receiverStart > sourceEnd ? path.MeanG(sourceEnd, receiverStart) : 0;
        path.Audit?.Value("gs", gs);
        path.Audit?.Value("gm", gm);
        path.Audit?.Value("gr", gr);
        return Iso9613Ground.General(hs, hr, dp, gs, gm, gr);
    }
}
