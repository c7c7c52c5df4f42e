using NoiseGeo.Propagation.Cnossos;
using NoiseGeo.Propagation.Iso9613;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Nmpb;

/// <summary>
/// Propagation by NMPB-Routes-96 (XPS 31-133), from 125 Hz to 4 kHz. It was built without the standard's text or any test case, so it has
/// no conformance evidence.
/// </summary>
/// <param name="atmosphere">The air; the method's own 15 °C and 70 % unless given.</param>
public sealed class NmpbMethod(Atmosphere? atmosphere = null) : PropagationMethod
{
    // 25 dB, the most that diffraction may take.
    private const float MostLoss = Diffraction.Loss25Decibels;

    // −λ/20 at 500 Hz, in metres: an edge with a larger path difference diffracts in every band.
    private const double LeastPathDifference = -340.0 / 500 / 20;

    private readonly Bands _air = (atmosphere ?? new Atmosphere()).AbsorptionPerMetre;

    internal override Transfer Attenuate(SoundPath path)
    {
        var radius = double.MaxNative(1000, 8 * path.Distance);
        path.Curved.Stretch(path, radius);
        var divergence = Diffraction.Divergence(path.Distance);
        var absorption = Bands.FromAttenuation(_air * path.Distance);
        var reflected = path.Reflectance();
        path.Audit?.Term("adiv", divergence);
        path.Audit?.Term("aatm", absorption);
        path.Audit?.Term("arefl", reflected);

        var common = divergence * absorption * reflected * new Bands(0, 1, 1, 1, 1, 1, 1, 0);
        var planes = new CnossosMethod.Planes(path);
        return new Transfer(common * Boundary(path, path.Straight, 0, ref planes),
            common * Boundary(path, path.Curved, 0.5 / radius, ref planes));
    }

    /// <summary>The ground effect, or the diffraction with the ground on both sides. The bend is 1/(2γ), and 0 for straight rays.</summary>
    private static Bands Boundary(SoundPath path, TautLine line, double bend, ref CnossosMethod.Planes planes)
    {
        Point2 source = path.Source, receiver = path.Receiver;
        var favourable = bend > 0;
        var delta = line.IsBlocked || line.TakeNearestEdge(path) ? PathDifference(source, line.Edges, receiver, bend)
            : double.NegativeInfinity;
        if (delta <= LeastPathDifference)
        {
            var ground = Ground(planes.Whole(), source, receiver, path.SourceG, favourable);
            path.Audit?.Term(favourable ? "aground_f" : "aground_h", ground);
            return ground;
        }

        planes.Split(line.First.X, line.Last.X);
        var scale = CnossosMethod.DiffractionScale(line.Span);
        var direct = Diffraction.Loss(scale, delta);
        var before = Ground(planes.SourceSide, source, line.First, path.SourceG, favourable);
        var after = Ground(planes.ReceiverSide, line.Last, receiver, planes.ReceiverSide.G, favourable);

        // A point below its mean plane has no height over it, so it is its own image and takes the whole ground effect.
        if (planes.SourceSide.HeightOf(source) > 0)
        {
            var viaImage = PathDifference(planes.SourceSide.ImageOf(source), line.Edges, receiver, bend);
            before = CnossosMethod.BesideEdge(before, direct / Diffraction.Loss(scale, viaImage));
        }

        if (planes.ReceiverSide.HeightOf(receiver) > 0)
        {
            var viaImage = PathDifference(source, line.Edges, planes.ReceiverSide.ImageOf(receiver), bend);
            after = CnossosMethod.BesideEdge(after, direct / Diffraction.Loss(scale, viaImage));
        }

        var overTop = 1f / Bands.Min(direct, MostLoss);
        if (path.Audit is { } audit)
        {
            var suffix = favourable ? "_f" : "_h";
            audit.Value("delta" + suffix, delta);
            audit.Value("e" + suffix, line.Span);
            audit.Term("adif" + suffix, overTop * before * after);
            audit.Term("ddif" + suffix, overTop);
            audit.Term("dground_so" + suffix, before);
            audit.Term("dground_or" + suffix, after);
        }

        return overTop * before * after;
    }

    /// <summary>
    /// δ along straight lines: the detour over the edges, less that over the direct ray lifted by d1·d2/(2γ) at each edge.
    /// </summary>
    private static double PathDifference(Point2 from, ReadOnlySpan<Edge> edges, Point2 to, double bend)
    {
        var (direct, lastEdge, lastLifted) = ((to - from).Length, from, from);
        double overEdges = 0, overLifted = 0;
        foreach (ref readonly var edge in edges)
        {
            (overEdges, lastEdge) = (overEdges + (edge.At - lastEdge).Length, edge.At);
            if (bend > 0)
            {
                var share = to.X > from.X ? Math.Clamp((edge.At.X - from.X) / (to.X - from.X), 0, 1) : 0;
                var lifted = from.Toward(to, share) + new Point2(0, bend * direct * direct * share * (1 - share));
                (overLifted, lastLifted) = (overLifted + (lifted - lastLifted).Length, lifted);
            }
        }

        var detour = overEdges + (to - lastEdge).Length - direct;
        var lift = bend > 0 ? overLifted + (to - lastLifted).Length - direct : 0;
        return (edges is [var only] && (to - from).Cross(only.At - from) < 0 ? -detour : detour) - lift;
    }

    /// <summary>Homogeneous conditions have the formula that CNOSSOS-EU inherited, and favourable ones the regions of ISO 9613-2.</summary>
    private static Bands Ground(in MeanPlane plane, Point2 from, Point2 to, double sourceG, bool favourable)
    {
        if (!favourable)
        {
            return CnossosGround.Factor(plane, from, to, sourceG, favourable: false);
        }

        double zs = double.MaxNative(0, plane.HeightOf(from)), zr = double.MaxNative(0, plane.HeightOf(to));
        var dp = double.MaxNative(1e-3, plane.Between(from, to));

        // On a short path the reflection falls on the road's platform. That is applied to the source's region only.
        var beyondPlatform = double.MinNative(1, dp / (30 * (zs + zr) + 1e-9));
        return Bands.FromAttenuation(Iso9613Ground.General(zs, zr, dp, double.Lerp(sourceG, plane.G, beyondPlatform), plane.G, plane.G));
    }
}
