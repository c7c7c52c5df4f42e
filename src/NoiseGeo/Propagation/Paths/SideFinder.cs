using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Paths;

/// <summary>Which obstacles a way round the side avoids, besides those that the direct ray pierces.</summary>
internal enum SideRule
{
    /// <summary>Those joined to them, which are one obstacle drawn as several (CNOSSOS-EU). It passes through any other.</summary>
    Joined,

    /// <summary>Every one that it would cut (ISO/TR 17534-3, 5.2).</summary>
    All,
}

/// <summary>Finds the ways round the left and the right of the obstacles on a direct path.</summary>
internal sealed class SideFinder(SceneIndex scene, SectionCutter cutter, double maxDistance)
{
    // Obstacles this close, in metres, are joined.
    private const double Joint = 0.05;

    // Of a barrier with more walls than this, only the run near the ray is taken, until a route cuts another.
    private const int FewWalls = 16;

    private readonly SidePath _side = new();
    private readonly SoundPath _section = new(scene);
    private readonly Silhouette _silhouette = new();
    private readonly Buffer<int> _group = new();
    private readonly Buffer<int> _runWalls = new();
    private readonly CrossingList _crossings = new();
    private readonly Buffer<Point2> _route = new();
    private Point2 _origin;
    private Point2 _along;
    private double _altitude;
    private double _slope;
    private double _toSide;
    private double _farthest;
    private double _length;
    private int _buildingsLeft;
    private bool _isHopeless;

    /// <summary>The way round one side, or null if there is none. It is valid until the next call.</summary>
    /// <param name="path">A direct path.</param>
    /// <param name="ray">The path's straight or curved line, whose direct ray says which obstacles are in the way.</param>
    /// <param name="left">Which side, seen from the source.</param>
    /// <param name="rule">Which other obstacles to avoid.</param>
    /// <param name="maxOffset">A way that strays farther than this from the direct ray is given up.</param>
    /// <param name="mostBuildings">
    /// So is one that must go round more buildings than this. With a limit, intricate ways are not looked for.
    /// </param>
    public SidePath? Find(
        SoundPath path,
        TautLine ray,
        bool left,
        SideRule rule,
        double maxOffset = double.PositiveInfinity,
        int mostBuildings = int.MaxValue)
    {
        if (path.Length < 0.01)
        {
            return null;
        }

        (_origin, _altitude, _slope) = (path.Plan[1], path.Source.Y, (path.Receiver.Y - path.Source.Y) / path.Length);
        _along = (path.Plan[0] - _origin).Unit;
        _length = path.Length;
        _group.Clear();
        _runWalls.Clear();
        (_buildingsLeft, _isHopeless, _toSide, _farthest) = (mostBuildings, false, left ? 1 : -1, maxOffset);
        _silhouette.Start(path.Length, left);
        foreach (ref var edge in path.Edges.Span)
        {
            if (!edge.IsTerrain && edge.At.Y > _altitude + _slope * edge.At.X + ray.Lift(edge.At.X))
            {
                Include(edge.Wall);
            }
        }

        var quickly = mostBuildings < int.MaxValue;
        while (_group.Count > 0 && !_isHopeless && _silhouette.FindRoute(_route, quickly)
            && Measure(path, left) && _side.Offset <= maxOffset)
        {
            if (!IncludeWhatIsCut(rule))
            {
                return _side;
            }
        }

        return null;
    }

    /// <summary>The ground under the way that was last found, unfolded. It is valid until the next call.</summary>
    public SoundPath SectionUnder(SoundPath path)
    {
        _section.Plan.Clear();
        for (var corner = _side.Plan.Count - 1; corner >= 0; corner--)
        {
            _section.Plan.Add(_side.Plan[corner]);
        }

        cutter.Survey(_section, path.Source.Y, path.Receiver.Y);
        cutter.Cut(_section, path.Stretches[0].StartGround);
        _section.SourceG = path.SourceG;
        return _section;
    }

    private Point2 Local(Point2 place) => new((place - _origin).Dot(_along), _along.Cross(place - _origin));

    /// <summary>
    /// Follows an outline from one of its walls while it is above the plane, near the direct ray and has not come back across it, and
    /// gives the last wall's position. If it leaves on the side in question, beyond the farthest offset, no way can go round it.
    /// </summary>
    private int Follow(ReadOnlySpan<int> outline, int at, int step, bool isRing)
    {
        var keptToSide = true;
        for (var count = 0; count < outline.Length; count++)
        {
            ref var wall = ref scene.Walls[outline[at]];
            var (end, top) = step > 0 ? (Local(wall.B), wall.TopB) : (Local(wall.A), wall.TopA);
            var isAcross = end.Y * _toSide <= 0;
            if (top <= _altitude + _slope * end.X || (isAcross && (isRing || (keptToSide && end.X >= 0 && end.X <= _length))))
            {
                break;
            }

            keptToSide &= !isAcross;
            if (Math.Abs(end.Y) > _farthest || end.X < -_farthest || end.X > _length + _farthest)
            {
                _isHopeless |= keptToSide;
                break;
            }

            if (!isRing && (uint)(at + step) >= outline.Length)
            {
                break;
            }

            at = (at + step + outline.Length) % outline.Length;
        }

        return at;
    }

    /// <summary>Adds the part of a wall's obstacle that rises above the plane.</summary>
    private void Include(int cutWall)
    {
        var (obstacle, isBarrier) = (scene.Walls[cutWall].Area, scene.Walls[cutWall].Kind == WallKind.Barrier);
        var outline = scene.Outline(obstacle);
        var byRuns = isBarrier && outline.Length > FewWalls && double.IsFinite(_farthest);
        if (_isHopeless || (byRuns ? _runWalls.Span.Contains(cutWall) : _group.Span.Contains(obstacle)))
        {
            return;
        }

        _group.Add(obstacle);
        _isHopeless = !isBarrier && --_buildingsLeft < 0;
        if (!_isHopeless && double.IsFinite(_farthest) && outline.IndexOf(cutWall) is >= 0 and var at)
        {
            int first = Follow(outline, at, -1, !isBarrier), last = Follow(outline, at, 1, !isBarrier);
            outline = byRuns ? outline[first..(last + 1)] : outline;
        }

        foreach (var index in byRuns && !_isHopeless ? outline : [])
        {
            _runWalls.Add(index);
        }

        foreach (var index in _isHopeless ? [] : outline)
        {
            ref var wall = ref scene.Walls[index];
            Point2 a = Local(wall.A), b = Local(wall.B);
            double aboveA = wall.TopA - _altitude - _slope * a.X, aboveB = wall.TopB - _altitude - _slope * b.X;
            if (aboveA > 0 || aboveB > 0)
            {
                var level = a.Toward(b, aboveA / (aboveA - aboveB));
                _silhouette.Add(aboveA > 0 ? a : level);
                _silhouette.Add(aboveB > 0 ? b : level);
            }

            if (isBarrier && aboveB <= 0)
            {
                _silhouette.EndChain(closed: false);
            }
        }

        _silhouette.EndChain(closed: !isBarrier);
    }

    /// <summary>Turns the route into the side path. It fails beyond the longest distance, where the scene is not loaded.</summary>
    private bool Measure(SoundPath path, bool left)
    {
        _side.Plan.Clear();
        _side.Altitudes.Clear();
        (_side.IsLeft, _side.Length, _side.Offset) = (left, 0, 0);
        var leg = 0.0;
        for (var i = 0; i < _route.Count; i++)
        {
            var corner = _route[i];
            _side.Plan.Add(i == _route.Count - 1 ? path.Plan[0] : _origin + _along * corner.X + _along.Left * corner.Y);
            _side.Altitudes.Add(_altitude + _slope * corner.X);
            if ((_side.Plan[i] - path.Plan[0]).Length > maxDistance)
            {
                return false;
            }

            var step = corner - _route[Math.Max(0, i - 1)];
            leg = Math.Sqrt(step.LengthSquared + step.X * _slope * step.X * _slope);
            _side.FirstLeg = i == 1 ? leg : _side.FirstLeg;
            _side.Length += leg;
            _side.Offset = Math.Max(_side.Offset, Math.Abs(corner.Y));
        }

        _side.Span = _route.Count > 3 ? _side.Length - _side.FirstLeg - leg : 0;
        return _route.Count > 2;
    }

    private bool IncludeWhatIsCut(SideRule rule)
    {
        var before = _group.Count;
        for (var leg = 1; leg < _side.Plan.Count && !_isHopeless; leg++)
        {
            _crossings.Clear();
            scene.Segments.Cross(_side.Plan[leg - 1], _side.Plan[leg], 0, _crossings);
            foreach (ref var crossing in _crossings.Span)
            {
                Meet(crossing.Segment, crossing.Fraction, rule);
            }

            // A corner can lie in the very line of the next piece of a barrier, which neither leg then crosses.
            var corner = _side.Plan[leg];
            foreach (var index in leg < _side.Plan.Count - 1 ? scene.Segments.Tree.Find(new Sector(corner, Joint), _crossings.Groups) : [])
            {
                ref var wall = ref scene.Walls[index];
                if (corner.SquaredDistanceTo(wall.A, wall.B) <= Joint * Joint)
                {
                    Meet(index, corner.NearestOn(wall.A, wall.B), SideRule.All);
                }
            }
        }

        return _group.Count > before;
    }

    /// <summary>
    /// Includes a wall's obstacle if it rises above the plane at a fraction along the wall, and the rule says to avoid it.
    /// </summary>
    private void Meet(int index, double fraction, SideRule rule)
    {
        ref var wall = ref scene.Walls[index];
        if (wall.Kind != WallKind.ZoneBorder && wall.TopAt(fraction) > _altitude + _slope * Local(wall.A.Toward(wall.B, fraction)).X
            && (rule == SideRule.All || IsJoined(wall.Area)))
        {
            Include(index);
        }
    }

    private bool IsJoined(int obstacle)
    {
        var shape = scene.Obstacles[obstacle].Geometry;
        foreach (var member in _group.Span)
        {
            var other = scene.Obstacles[member].Geometry;
            if (member == obstacle
                || (shape.EnvelopeInternal.Distance(other.EnvelopeInternal) <= Joint && shape.IsWithinDistance(other, Joint)))
            {
                return true;
            }
        }

        return false;
    }
}
