using NoiseGeo.Propagation.Iso9613;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Schall03;

/// <summary>A_bar of Schall 03 (no. 6.5), over the top and round the sides, as a factor on energy.</summary>
internal static class Schall03Screening
{
    // 20 and 25 dB, the most that one edge and several edges may take over the top.
    private const float MostLossOfOne = Diffraction.Loss20Decibels;
    private const float MostLossOfSeveral = Diffraction.Loss25Decibels;

    // A barrier reflects if it loses less at 1 kHz than Table 18's absorbing wall, 4 dB or α = 0.6.
    private const float LeastReflectance = 0.4001f;

    private const double LongestWavelength = 340.0 / 63;

    // In a town nearly all that comes round the side passes one or two buildings, and looking for longer ways takes fifty times as long.
    private const int MostBuildingsPierced = 2, MostBuildingsRounded = 4;

    /// <param name="path">The path.</param>
    /// <param name="ground">A_gr as a factor.</param>
    /// <param name="unscreened">All other terms as a factor.</param>
    /// <param name="everySide">Whether to look for ways round any number of buildings.</param>
    public static Bands Factor(SoundPath path, Bands ground, Bands unscreened, bool everySide)
    {
        // Terrain that the ray clears is ground, not a screen.
        var line = path.Straight;
        if (!line.IsBlocked && !line.TakeNearestEdge(path, includeTerrain: false))
        {
            return 1f;
        }

        // Gl. 21 to 26.
        var way = new WayOverTop(path);
        var kmet = way.Z > 0 ? Math.Exp(-Math.Sqrt(way.ToFirst * way.FromLast * path.Distance / (2 * way.Z)) / 2000) : 1;
        var loss = Bands.Min(Loss(path, way.Span, way.Z * kmet), line.Edges.Length > 1 ? MostLossOfSeveral : MostLossOfOne);

        // Gl. 19: A_bar = D_z − D_refl − A_gr, and at least 0, in the bands for which there is a screen at all (Gl. 17).
        var multiple = MultipleReflections(path, line.Edges[0]);
        var screens = loss > 1f & Bands.Wavelength < Width(path);
        var top = Bands.Where(screens, Bands.Min(1f, multiple / (loss * ground)), 1f);
        if (path.Audit is { } audit)
        {
            audit.Value("z", way.Z);
            audit.Value("e", way.Span);
            audit.Value("kmet", kmet);
            audit.Term("dz", 1f / loss);
            audit.Term("drefl", 1f / multiple);
        }

        var total = top;
        if (path.Sides is { } sides && line.IsBlocked && (everySide || PiercesFewBuildings(path))
            && Iso9613Method.RiseOverObstacles(path) is > 0 and var rise)
        {
            // ISO/TR 17534-3, 5.2: a way that strays eight times as far as the one over the top is dropped.
            var most = everySide ? int.MaxValue : MostBuildingsRounded;
            total += Lateral(path, sides.Find(path, line, true, SideRule.All, 8 * rise, most), unscreened, total);
            total += Lateral(path, sides.Find(path, line, false, SideRule.All, 8 * rise, most), unscreened, total);
        }

        path.Audit?.Term("abar", top);
        return total;
    }

    private static bool PiercesFewBuildings(SoundPath path)
    {
        var (buildings, last) = (0, -1);
        foreach (ref var edge in path.Edges.Span)
        {
            if (!edge.IsTerrain && IsAboveRay(path, edge) && path.Scene.Walls[edge.Wall] is { Kind: WallKind.Facade } wall
                && wall.Area != last)
            {
                last = wall.Area;
                if (++buildings > MostBuildingsPierced)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static bool IsAboveRay(SoundPath path, in Edge edge) => (path.Receiver - path.Source).Cross(edge.At - path.Source) > 0;

    /// <summary>D_z (Gl. 21) as a ratio, with C2 = 40 for tracks and 20 for yards.</summary>
    private static Bands Loss(SoundPath path, double span, double z) => Diffraction.Loss(
        Bands.Frequency * ((path.Emitter.Directivity is TrackDirectivity ? 40f : 20f) / 340) * Diffraction.SeveralEdges(span,
            Bands.Wavelength), z);

    /// <summary>D_refl (Gl. 20) as a ratio: what bounces between the train and a reflecting barrier within 5 m.</summary>
    private static Bands MultipleReflections(SoundPath path, in Edge edge)
    {
        if (edge.IsTerrain || path.Scene.Walls[edge.Wall] is not { Kind: WallKind.Barrier } wall
            || (path.Reflections.Count > 0 && path.Reflections[0].Top.X < edge.At.X))
        {
            return 1f;
        }

        var barrier = path.Scene.ObstacleOf(edge.Wall);
        var distance = Math.Abs((wall.B - wall.A).Unit.Cross(path.Plan[path.Plan.Count - 1] - wall.A));
        return distance <= 5.0001 && barrier.Reflectance[4] > LeastReflectance
            ? Bands.FromAttenuation(Math.Min(0, barrier.AbsorbingBase - 3)) : 1f;
    }

    /// <summary>l_l + l_r (Gl. 17): the width across the ray of the widest obstacle in its way, up to the longest wavelength.</summary>
    private static double Width(SoundPath path)
    {
        var widest = 0.0;
        var line = path.Straight;
        if (line.Edges[0].IsTerrain || WidthOf(path, line.Edges[0]) > LongestWavelength)
        {
            return double.PositiveInfinity;
        }

        foreach (ref readonly var edge in line.IsBlocked ? path.Edges.Span : line.Edges)
        {
            if (line.IsBlocked && !IsAboveRay(path, edge))
            {
                continue;
            }

            if (edge.IsTerrain || (widest = Math.Max(widest, WidthOf(path, edge))) > LongestWavelength)
            {
                return double.PositiveInfinity;
            }
        }

        // A barrier drawn panel by panel is as wide as the ways round it say.
        return line.IsBlocked && path.Sides is { } sides ? Math.Max(widest, Reach(true) + Reach(false)) : widest;

        double Reach(bool left) =>
            sides.Find(path, line, left, SideRule.All, LongestWavelength, MostBuildingsRounded)?.Offset ?? LongestWavelength;
    }

    private static double WidthOf(SoundPath path, in Edge edge)
    {
        var (along, _) = WayOverTop.LegAt(path, edge.At.X);
        ref var crossed = ref path.Scene.Walls[edge.Wall];
        double left = double.MaxNative(along.Cross(crossed.A), along.Cross(crossed.B));
        double right = double.MinNative(along.Cross(crossed.A), along.Cross(crossed.B));
        foreach (var index in left - right > LongestWavelength ? [] : path.Scene.Outline(crossed.Area))
        {
            ref var wall = ref path.Scene.Walls[index];
            double a = along.Cross(wall.A), b = along.Cross(wall.B);
            (left, right) = (double.MaxNative(left, double.MaxNative(a, b)), double.MinNative(right, double.MinNative(a, b)));
            if (left - right > LongestWavelength)
            {
                break;
            }
        }

        return left - right;
    }

    /// <summary>What a way round the side adds (Gl. 18). All ways together carry no more than the unscreened path would.</summary>
    private static Bands Lateral(SoundPath path, SidePath? side, Bands unscreened, Bands soFar)
    {
        if (side is null)
        {
            return 0f;
        }

        // Gl. 29 takes the directivity way by way, and the engine applies that of the direct ray.
        var turned = path.Emitter.Directivity is TrackDirectivity && path.Axis.LengthSquared > 0
            ? Toward(side.Plan[1], side.FirstLeg) / Toward(path.Plan[0], path.Distance)
            : 1;
        var bending = 1f / Loss(path, side.Span, side.Length - path.Distance);
        var added = Bands.Min(bending * turned, Bands.Max(0f, 1f - soFar));
        if (path.Audit is not null)
        {
            Iso9613Method.NoteSide(path, side, bending, added, unscreened);
        }

        return added;

        double Toward(Point2 place, double length) =>
            TrackDirectivity.Of(Math.Min(1, Math.Pow(path.Axis.Unit.Dot(place - side.Plan[0]) / Math.Max(length, 1e-9), 2)));
    }
}
