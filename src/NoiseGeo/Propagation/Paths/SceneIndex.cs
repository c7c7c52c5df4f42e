using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Paths;

/// <summary>
/// The part of a scene that meets a window, arranged for tracing. Walls are sorted by their place alone, so the paths of a receiver do
/// not depend on the window or on the order of the features. All threads share it.
/// </summary>
internal sealed class SceneIndex
{
    private readonly STRtree<int> _areas = new();
    private readonly int[] _sortedPlaces;
    private readonly (int First, int Count)[] _outlines;

    public SceneIndex(Scene scene, Envelope window)
    {
        (Terrain, IsFlat) = (scene.Terrain, scene.Terrain == TerrainModel.Flat);
        GroundFactor = (float)Require.Between(scene.GroundFactor, 0, 1, "ground factor");
        Obstacles = [.. scene.Obstacles.Where(obstacle => window.Intersects(obstacle.Geometry.EnvelopeInternal))];
        Roofs = Array.ConvertAll(Obstacles, obstacle => (double)(float)obstacle.Roof);
        Reflectances = Array.ConvertAll(Obstacles, obstacle => obstacle.Reflectance);
        Zones =
        [
            .. scene.Ground.Where(zone => window.Intersects(zone.Area.EnvelopeInternal))
                .OrderBy(zone => zone.Size).ThenBy(zone => zone.Factor).ThenBy(zone => zone.IsWater),
        ];

        var walls = new List<Wall>();
        _outlines = new (int, int)[Obstacles.Length];
        for (var i = 0; i < Obstacles.Length; i++)
        {
            _outlines[i] = (walls.Count, WallBuilder.Add(Obstacles[i], i, Terrain, walls));
            if (!Obstacles[i].IsBarrier)
            {
                _areas.Insert(Obstacles[i].Geometry.EnvelopeInternal, i);
            }
        }

        for (var i = 0; i < Zones.Length; i++)
        {
            WallBuilder.Add(Zones[i], Obstacles.Length + i, window, walls);
            _areas.Insert(Zones[i].Area.EnvelopeInternal, Obstacles.Length + i);
        }

        _areas.Build();
        var order = CurveOrder.Of(walls.Count, i => walls[i].A.Toward(walls[i].B, 0.5), (i, j) => Rank(walls[i]).CompareTo(Rank(walls[j])));
        Walls = Array.ConvertAll(order, i => walls[i]);
        _sortedPlaces = new int[order.Length];
        for (var i = 0; i < order.Length; i++)
        {
            _sortedPlaces[order[i]] = i;
        }

        SilenceHiddenWalls();
        Segments = new SegmentIndex(Array.ConvertAll(Walls, wall => new Segment(wall.A, wall.B)), i => (int)Walls[i].Kind);
        Crests = Array.ConvertAll(Walls, wall =>
            new Crest((float)wall.TopA, (float)wall.TopB - (float)wall.TopA, wall.Area, wall.Kind, wall.Reflects));
    }

    public TerrainModel Terrain { get; }

    public bool IsFlat { get; }

    public float GroundFactor { get; }

    public Obstacle[] Obstacles { get; }

    /// <summary>The altitude of each obstacle's roof, rounded as its <see cref="Crests"/> are.</summary>
    public double[] Roofs { get; }

    /// <summary>The ground zones, smallest first: of two that overlap the first holds.</summary>
    public GroundZone[] Zones { get; }

    public Wall[] Walls { get; }

    /// <summary>Finds the walls that a ray crosses, or that lie in a sector. They are tagged with their kind.</summary>
    public SegmentIndex Segments { get; }

    /// <summary>What a section needs of each wall, in a quarter of the memory.</summary>
    public Crest[] Crests { get; }

    /// <summary>1 - α of each obstacle.</summary>
    public Bands[] Reflectances { get; }

    public Obstacle ObstacleOf(int wall) => Obstacles[Walls[wall].Area];

    /// <summary>The indexes of the walls round the outside of a building, or along a barrier, in order.</summary>
    public ReadOnlySpan<int> Outline(int obstacle) => _sortedPlaces.AsSpan(_outlines[obstacle].First, _outlines[obstacle].Count);

    /// <summary>Lists the buildings and zones that contain a place, numbered as in <see cref="Wall.Area"/>.</summary>
    public void FindAreasAt(Point2 place, Buffer<int> found)
    {
        found.Clear();
        var coordinate = new Coordinate(place.X, place.Y);
        foreach (var area in _areas.Query(new Envelope(coordinate)))
        {
            if (area < Obstacles.Length ? Covers(area, place) : Zones[area - Obstacles.Length].Contains(coordinate))
            {
                found.Add(area);
            }
        }
    }

    /// <summary>Decided on the straightened walls, which are the ones that rays cross.</summary>
    private bool Covers(int building, Point2 place)
    {
        var end = building + 1 < _outlines.Length ? _outlines[building + 1].First : _sortedPlaces.Length;
        var within = false;
        for (var i = _outlines[building].First; i < end && Walls[_sortedPlaces[i]].Area == building; i++)
        {
            ref var wall = ref Walls[_sortedPlaces[i]];
            within ^= wall.A.Y > place.Y != wall.B.Y > place.Y && (wall.B - wall.A).Cross(place - wall.A) > 0 == wall.B.Y > wall.A.Y;
        }

        return within;
    }

    /// <summary>Orders walls at the same place: copies of a wall come together, the tallest first.</summary>
    private (double, double, double, double, WallKind, double, float) Rank(Wall wall)
    {
        var (a, b) = Ends(wall);
        var reflectance = wall.Kind == WallKind.ZoneBorder ? 0 : Obstacles[wall.Area].Reflectance.Sum();
        return (a.X, a.Y, b.X, b.Y, wall.Kind, -wall.TopA - wall.TopB, reflectance);
    }

    private static (Point2, Point2) Ends(in Wall wall) =>
        wall.Kind == WallKind.Barrier && (wall.B.X, wall.B.Y).CompareTo((wall.A.X, wall.A.Y)) < 0 ? (wall.B, wall.A) : (wall.A, wall.B);

    /// <summary>A second copy of a wall must not reflect again, and a wall against a building as tall cannot.</summary>
    private void SilenceHiddenWalls()
    {
        for (var i = 1; i < Walls.Length; i++)
        {
            Walls[i].Reflects &= Walls[i].Kind != Walls[i - 1].Kind || Ends(Walls[i]) != Ends(Walls[i - 1]);
        }

        for (var building = 0; building < Obstacles.Length; building++)
        {
            foreach (var other in Obstacles[building].IsBarrier ? [] : _areas.Query(Obstacles[building].Geometry.EnvelopeInternal))
            {
                if (other == building || other >= Obstacles.Length || Roofs[other] < Roofs[building])
                {
                    continue;
                }

                foreach (var index in Outline(building))
                {
                    ref var wall = ref Walls[index];
                    Point2 along = (wall.B - wall.A).Unit * 0.05, a = wall.A - along.Left + along, b = wall.B - along.Left - along;
                    wall.Reflects = wall.Reflects && !(Covers(other, a.Toward(b, 0.5)) && Covers(other, a) && Covers(other, b)
                        && Covers(other, a.Toward(b, 0.25)) && Covers(other, a.Toward(b, 0.75)));
                }
            }
        }
    }
}
