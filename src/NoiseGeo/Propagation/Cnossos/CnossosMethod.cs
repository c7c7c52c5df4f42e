using System.Runtime.CompilerServices;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Cnossos;

/// <summary>CNOSSOS-EU: section 2.5 of Annex II of Directive 2002/49/EC, as amended by Directives 2015/996 and 2021/1226.</summary>
/// <param name="atmosphere">The air; 15 °C and 70 % unless given.</param>
public sealed class CnossosMethod(Atmosphere? atmosphere = null) : PropagationMethod
{
    // 25 dB, the most that diffraction over the top may take.
    private const float MostLoss = Diffraction.Loss25Decibels;

    private readonly Bands _air = (atmosphere ?? new Atmosphere()).AbsorptionPerMetre;

    /// <summary>40 C″/λ for edges a span apart (2.5.21 and 2.5.23).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Bands DiffractionScale(double span) =>
        Bands.Frequency * (40f / 340) * (span > 0.3 ? Diffraction.SeveralEdges(span, Bands.Wavelength) : 1f);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override Transfer Attenuate(SoundPath path)
    {
        path.Curved.Stretch(path, double.MaxNative(1000, 8 * path.Distance));
        var divergence = Diffraction.Divergence(path.Distance);
        var absorption = Bands.FromAttenuation(_air * path.Distance);
        path.Audit?.Term("adiv", divergence);
        path.Audit?.Term("aatm", absorption);

        Bands common = divergence * absorption, homogeneous = common, favourable = common;
        if (path.Reflections.Count > 0)
        {
            var reflectance = path.Reflectance();
            path.Audit?.Term("arefl", reflectance);
            homogeneous *= reflectance * RetroDiffraction(path, path.Straight, "aretro_h");
            favourable *= reflectance * RetroDiffraction(path, path.Curved, "aretro_f");
        }

        var planes = new Planes(path);
        homogeneous *= (homogeneous > 0f).Any ? Boundary(path, path.Straight, ref planes, false) : 0f;
        favourable *= (favourable > 0f).Any ? Boundary(path, path.Curved, ref planes, true) : 0f;
        if (path is { FromPoint: true, Sides: { } sides, Straight.IsBlocked: true } && !path.TerrainCutsRay())
        {
            homogeneous += Lateral(path, sides, true, false) + Lateral(path, sides, false, false);
            favourable += Lateral(path, sides, true, true) + Lateral(path, sides, false, true);
        }

        return new Transfer(homogeneous, favourable);
    }

    /// <summary>Aboundary: diffraction in the bands where it applies, and the ground effect in the others (2.5.6).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Bands Boundary(SoundPath path, TautLine line, ref Planes planes, bool favourable)
    {
        if (!line.IsBlocked && !line.TakeNearestEdge(path))
        {
            return Ground(path, ref planes, favourable);
        }

        Point2 source = path.Source, receiver = path.Receiver;
        var delta = line.PathDifference(source, receiver);
        var applies = delta > Bands.Wavelength * (-1f / 20);
        if (!line.IsBlocked && !applies.Any)
        {
            return Ground(path, ref planes, favourable);
        }

        planes.Split(line.First.X, line.Last.X);
        Point2 sourceImage = planes.SourceSide.ImageOf(source), receiverImage = planes.ReceiverSide.ImageOf(receiver);
        if (!line.IsBlocked)
        {
            // Rayleigh's criterion: an edge that the ray clears diffracts only if it stands out from the ground on both sides.
            applies &= delta + line.PathDifference(sourceImage, receiverImage) > Bands.Wavelength * 0.25f;
            if (!applies.Any)
            {
                return Ground(path, ref planes, favourable);
            }
        }

        var scale = DiffractionScale(line.Span);
        var direct = Diffraction.Loss(scale, delta);
        var viaSourceImage = Diffraction.Loss(scale, line.PathDifference(sourceImage, receiver));
        var viaReceiverImage = Diffraction.Loss(scale, line.PathDifference(source, receiverImage));
        var before = planes.SourceGround.Between(planes.SourceSide, source, line.First, path.SourceG, favourable);
        var after = planes.ReceiverGround.Between(planes.ReceiverSide, line.Last, receiver, planes.ReceiverSide.G, favourable);

        // A source or receiver below its mean plane takes the whole ground effect, and is replaced by its image.
        bool sourceIsBelow = planes.SourceSide.HeightOf(source) < 0, receiverIsBelow = planes.ReceiverSide.HeightOf(receiver) < 0;
        before = sourceIsBelow ? before : BesideEdge(before, direct / viaSourceImage);
        after = receiverIsBelow ? after : BesideEdge(after, direct / viaReceiverImage);
        direct = sourceIsBelow ? viaSourceImage : direct;
        direct = receiverIsBelow ? viaReceiverImage : direct;
        var overTop = 1f / Bands.Min(direct, MostLoss);
        var diffracted = overTop * before * after;
        if (path.Audit is { } audit)
        {
            var (suffix, used) = (favourable ? "_f" : "_h", line.IsBlocked ? (Bands)1f > 0f : applies);
            audit.Value("delta" + suffix, delta);
            audit.Value("e" + suffix, line.Span);
            audit.Term("adif" + suffix, Bands.Where(used, diffracted, 1f));
            audit.Term("ddif" + suffix, Bands.Where(used, overTop, 1f));
            audit.Term("dground_so" + suffix, Bands.Where(used, before, 1f));
            audit.Term("dground_or" + suffix, Bands.Where(used, after, 1f));
        }

        if (line.IsBlocked)
        {
            return diffracted;
        }

        var ground = Ground(path, ref planes, favourable);
        path.Audit?.Term(favourable ? "aground_f" : "aground_h", Bands.Where(applies, 1f, ground));
        return Bands.Where(applies, diffracted, ground);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Bands Ground(SoundPath path, ref Planes planes, bool favourable)
    {
        var plane = planes.Whole();
        var factor = planes.WholeGround.Between(plane, path.Source, path.Receiver, path.SourceG, favourable);
        if (path.Audit is { } audit)
        {
            audit.Term(favourable ? "aground_f" : "aground_h", factor);
            audit.Value("zs", Math.Max(0, plane.HeightOf(path.Source)));
            audit.Value("zr", Math.Max(0, plane.HeightOf(path.Receiver)));
            audit.Value("dp", plane.Between(path.Source, path.Receiver));
            audit.Value("gpath", plane.G);
            audit.Value("gs", path.SourceG);
        }

        return factor;
    }

    /// <summary>Δground (2.5.31 and 2.5.32): the ground effect, weighted by the energy that the image gets over the edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Bands BesideEdge(Bands ground, Bands imageShare)
    {
        // A steep mean plane can make the image the less screened, and the formula grow without limit: 3 dB less is the most allowed.
        var pressure = 1f + (Bands.Sqrt(ground) - 1f) * Bands.Sqrt(Bands.Min(imageShare, 2f));
        return pressure * pressure;
    }

    /// <summary>Δretrodif (2.5.36 and 2.5.37): what passes over the top of each reflector. Silence if a ray misses one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Bands RetroDiffraction(SoundPath path, TautLine line, string name)
    {
        Bands loss = 1f;
        foreach (ref var reflection in path.Reflections.Span)
        {
            var top = reflection.Top;
            if (line.AltitudeAt(top.X) > top.Y || top.Y - reflection.Foot < 0.5
                || path.Scene.Walls[reflection.Wall].Width * reflection.CosIncidence < 0.5)
            {
                return 0f;
            }

            var (before, after) = line.Around(top.X);
            loss *= Diffraction.Loss(DiffractionScale(0), line.Length(before, after) - line.Length(before, top) - line.Length(top, after));
        }

        path.Audit?.Term(name, 1f / loss);
        return 1f / loss;
    }

    /// <summary>One way round the side (2.5.33 and 2.5.34), past the obstacles that the ray of that weather pierces.</summary>
    private Bands Lateral(SoundPath path, SideFinder sides, bool left, bool favourable)
    {
        var ray = favourable ? path.Curved : path.Straight;
        if (!ray.IsBlocked || sides.Find(path, ray, left, SideRule.Joined) is not { } side)
        {
            return 0f;
        }

        var section = sides.SectionUnder(path);
        section.Audit = path.Audit is null ? null : new PathAudit();
        var absorption = Bands.FromAttenuation(_air * side.Length);
        var bending = 1f / Diffraction.Loss(DiffractionScale(side.Span), side.Length - path.Distance);
        var planes = new Planes(section);
        var factor = Diffraction.Divergence(path.Distance) * absorption * bending * Ground(section, ref planes, favourable);
        if (section.Audit is { } audit)
        {
            var suffix = favourable ? "_f" : "_h";
            audit.Term("adiv", Diffraction.Divergence(path.Distance));
            audit.Term("aatm", absorption);
            audit.Term("adif" + suffix, bending);
            audit.Value("delta" + suffix, side.Length - path.Distance);
            audit.Value("e" + suffix, side.Span);
            path.Audit!.Side(side, audit, favourable ? new Transfer(0f, factor) : new Transfer(factor, 0f));
        }

        return factor;
    }

    /// <summary>The mean planes of a path and their ground terms, which the two weathers usually share.</summary>
    internal struct Planes(SoundPath path)
    {
        public MeanPlane SourceSide, ReceiverSide;
        public CnossosGround SourceGround, ReceiverGround, WholeGround;

        private MeanPlane _whole;
        private bool _hasWhole;
        private double _firstEdge = double.NaN;
        private double _lastEdge = double.NaN;

        public MeanPlane Whole()
        {
            if (!_hasWhole)
            {
                (_whole, _hasWhole) = (new MeanPlane(path, 0, path.Length), true);
            }

            return _whole;
        }

        public void Split(double first, double last)
        {
            if (first != _firstEdge)
            {
                (SourceSide, _firstEdge) = (new MeanPlane(path, 0, first), first);
            }

            if (last != _lastEdge)
            {
                (ReceiverSide, _lastEdge) = (new MeanPlane(path, last, path.Length), last);
            }
        }
    }
}
