using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Rebuilding;

/// <summary>Finds the nearest of many points. It is a k-d tree, kept as the order of one array and a box for each branch.</summary>
internal sealed class PointTree
{
    private const int LeafSize = 12;

    private readonly Point2[] _points;
    private readonly int[] _indexes;
    private readonly Box[] _boxes;

    /// <summary>Indexes one or more points.</summary>
    public PointTree(IReadOnlyList<Point2> points)
    {
        Points = points;
        _points = [.. points];
        _indexes = [.. Enumerable.Range(0, points.Count)];
        _boxes = new Box[4 * (points.Count / LeafSize + 1)];
        Split(1, 0, points.Count);
    }

    public IReadOnlyList<Point2> Points { get; }

    /// <summary>The nearest point's position in <see cref="Points"/>, and its distance. Of equally near ones, the southwestmost.</summary>
    public (int Index, double Distance) Nearest(Point2 place)
    {
        var nearest = 0;
        var least = double.PositiveInfinity;
        Search(place, 1, 0, _points.Length, ref nearest, ref least);
        return (_indexes[nearest], Math.Sqrt(least));
    }

    private static bool Precedes(Point2 a, Point2 b) => a.Y < b.Y || (a.Y == b.Y && a.X < b.X);

    private void Split(int branch, int first, int end)
    {
        var box = Box.Around(_points.AsSpan(first, end - first));
        _boxes[branch] = box;
        if (end - first <= LeafSize)
        {
            return;
        }

        var middle = (first + end) / 2;
        PlaceMedian(first, end - 1, middle, byX: box.East - box.West > box.North - box.South);
        Split(2 * branch, first, middle);
        Split(2 * branch + 1, middle, end);
    }

    // Hoare's selection: afterwards no point before the middle lies beyond one after it.
    private void PlaceMedian(int first, int last, int middle, bool byX)
    {
        double Key(int i) => byX ? _points[i].X : _points[i].Y;
        while (first < last)
        {
            var pivot = Key(middle);
            var low = first;
            var high = last;
            while (low <= high)
            {
                while (Key(low) < pivot)
                {
                    low++;
                }

                while (Key(high) > pivot)
                {
                    high--;
                }

                if (low <= high)
                {
                    (_points[low], _points[high]) = (_points[high], _points[low]);
                    (_indexes[low], _indexes[high]) = (_indexes[high], _indexes[low]);
                    low++;
                    high--;
                }
            }

            first = high < middle ? low : first;
            last = middle < low ? high : last;
        }
    }

    private void Search(Point2 place, int branch, int first, int end, ref int nearest, ref double least)
    {
        if (end - first <= LeafSize)
        {
            for (var i = first; i < end; i++)
            {
                var squared = (_points[i] - place).LengthSquared;
                if (squared < least || (squared == least && Precedes(_points[i], _points[nearest])))
                {
                    nearest = i;
                    least = squared;
                }
            }

            return;
        }

        var middle = (first + end) / 2;
        var near = (Branch: 2 * branch, First: first, End: middle, Squared: _boxes[2 * branch].SquaredDistanceTo(place));
        var far = (Branch: 2 * branch + 1, First: middle, End: end, Squared: _boxes[2 * branch + 1].SquaredDistanceTo(place));
        if (far.Squared < near.Squared)
        {
            (near, far) = (far, near);
        }

        if (near.Squared <= least)
        {
            Search(place, near.Branch, near.First, near.End, ref nearest, ref least);
        }

        if (far.Squared <= least)
        {
            Search(place, far.Branch, far.First, far.End, ref nearest, ref least);
        }
    }

    private readonly record struct Box(double West, double South, double East, double North)
    {
        public static Box Around(ReadOnlySpan<Point2> points)
        {
            var box = new Box(points[0].X, points[0].Y, points[0].X, points[0].Y);
            foreach (var point in points)
            {
                box = new Box(
                    double.MinNative(box.West, point.X), double.MinNative(box.South, point.Y),
                    double.MaxNative(box.East, point.X), double.MaxNative(box.North, point.Y));
            }

            return box;
        }

        public double SquaredDistanceTo(Point2 place)
        {
            var across = double.MaxNative(0, double.MaxNative(West - place.X, place.X - East));
            var along = double.MaxNative(0, double.MaxNative(South - place.Y, place.Y - North));
            return across * across + along * along;
        }
    }
}
