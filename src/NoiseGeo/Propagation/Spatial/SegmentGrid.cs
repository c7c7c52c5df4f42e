using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NetTopologySuite.Geometries;

namespace NoiseGeo.Propagation.Spatial;

/// <summary>A straight piece of line in plan.</summary>
internal readonly record struct Segment(Point2 A, Point2 B);

/// <summary>Where a ray crosses a segment.</summary>
/// <param name="Distance">From the start of the ray, plus the caller's offset.</param>
/// <param name="Fraction">Along the segment, from 0 to 1.</param>
/// <param name="Segment">The segment's index.</param>
/// <param name="Leftward">Whether the ray passes from the segment's right to its left.</param>
internal readonly record struct Crossing(double Distance, double Fraction, int Segment, bool Leftward);

/// <summary>
/// Finds the segments that a ray crosses. Cells hold segments in blocks of eight, which one SIMD test in single precision sifts; the few
/// that pass are decided in double precision, so the answer does not depend on the cells.
/// </summary>
internal sealed class SegmentGrid
{
    private const int Lanes = 8;

    private readonly Segment[] segments;
    private readonly Point2 origin;
    private readonly double cell = 1;
    private readonly int columns, rows;
    private readonly float slack;
    private readonly int[] firstBlock = [0];
    private readonly Block[] blocks = [];
    private readonly int[] owners = [];

    public SegmentGrid(Segment[] segments)
    {
        this.segments = segments;
        if (segments.Length == 0)
        {
            return;
        }

        var box = new Envelope();
        foreach (var (a, b) in segments)
        {
            box.ExpandToInclude(a.X, a.Y);
            box.ExpandToInclude(b.X, b.Y);
        }

        box.ExpandBy(1);
        origin = new(box.MinX, box.MinY);
        cell = Math.Max(Math.Max(4, box.MaxExtent / 4096), Math.Sqrt(box.Area * 6 / segments.Length));
        (columns, rows) = ((int)(box.Width / cell) + 1, (int)(box.Height / cell) + 1);
        slack = (float)(1e-3 + box.Diameter * 1e-6);

        var counts = new int[columns * rows];
        ForEachCell((at, _) => counts[at]++);
        firstBlock = new int[counts.Length + 1];
        for (var at = 0; at < counts.Length; at++)
        {
            firstBlock[at + 1] = firstBlock[at] + (counts[at] + Lanes - 1) / Lanes;
            counts[at] = firstBlock[at] * Lanes;
        }

        // NaN in the unused lanes fails every comparison.
        blocks = new Block[firstBlock[^1]];
        owners = new int[blocks.Length * Lanes];
        MemoryMarshal.Cast<Block, float>(blocks.AsSpan()).Fill(float.NaN);
        ForEachCell((at, index) =>
        {
            var slot = counts[at]++;
            var lane = MemoryMarshal.Cast<Block, float>(blocks.AsSpan(slot / Lanes, 1))[(slot % Lanes)..];
            Point2 a = segments[index].A - origin, b = segments[index].B - origin;
            (lane[0], lane[Lanes], lane[2 * Lanes], lane[3 * Lanes], owners[slot]) = ((float)a.X, (float)a.Y, (float)b.X, (float)b.Y, index);
        });
    }

    /// <summary>Adds the crossings from a to b in order of distance. A ray through a vertex crosses just one of the segments there.</summary>
    public void Cross(Point2 a, Point2 b, double offset, Buffer<Crossing> crossings, Buffer<int> scratch)
    {
        var length = (b - a).Length;
        if (segments.Length == 0 || length == 0)
        {
            return;
        }

        var direction = (b - a) * (1 / length);
        scratch.Clear();
        Sift(a - origin, b - origin, direction, scratch);

        var found = crossings.Reserve(scratch.Count);
        var count = 0;
        foreach (var index in scratch.Span)
        {
            Point2 start = segments[index].A - a, end = segments[index].B - a;
            double startSide = direction.Cross(start), endSide = direction.Cross(end), fraction = startSide / (startSide - endSide);
            var distance = direction.Dot(start.Toward(end, fraction));
            if (startSide > 0 == endSide > 0 | !(distance >= 0) | distance >= length)
            {
                continue;
            }

            distance += offset;
            var at = count;
            while (at > 0 && (found[at - 1].Distance > distance || (found[at - 1].Distance == distance && found[at - 1].Segment > index)))
            {
                at--;
            }

            // A segment that lies in several cells is met several times.
            if (at == 0 || found[at - 1].Segment != index)
            {
                for (var moved = count++; moved > at; moved--)
                {
                    found[moved] = found[moved - 1];
                }

                found[at] = new Crossing(distance, fraction, index, startSide > 0);
            }
        }

        crossings.Count += count;
    }

    /// <summary>Lists the segments whose ends may lie on both sides of the ray, in the cells that it passes, row by row.</summary>
    private void Sift(Point2 a, Point2 b, Point2 direction, Buffer<int> found)
    {
        Vector256<float> dx = Vector256.Create((float)direction.X), dy = Vector256.Create((float)direction.Y);
        Vector256<float> upper = Vector256.Create((float)direction.Cross(a) + slack), lower = upper - Vector256.Create(2 * slack);
        var span = new RowSpan(a * (1 / cell), b * (1 / cell), columns, rows);
        for (int row = span.FirstRow, left = span.RowCount; left > 0; left--, row += span.RowStep)
        {
            var (west, east) = span.Columns(row);
            int first = firstBlock[row * columns + west], count = firstBlock[row * columns + east + 1] - first;
            var room = found.Reserve(count * Lanes);
            var added = 0;
            for (int at = b.X < a.X ? first + count - 1 : first, step = b.X < a.X ? -1 : 1; count > 0; count--, at += step)
            {
                ref var block = ref blocks[at];
                Vector256<float> start = dx * block.Ay - dy * block.Ax, end = dx * block.By - dy * block.Bx;
                var straddles = Vector256.LessThan(Vector256.MinNative(start, end), upper)
                    & Vector256.GreaterThan(Vector256.MaxNative(start, end), lower);
                for (var lanes = straddles.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
                {
                    room[added++] = owners[at * Lanes + BitOperations.TrailingZeroCount(lanes)];
                }
            }

            found.Count += added;
        }
    }

    private void ForEachCell(Action<int, int> visit)
    {
        for (var index = 0; index < segments.Length; index++)
        {
            var span = new RowSpan((segments[index].A - origin) * (1 / cell), (segments[index].B - origin) * (1 / cell), columns, rows);
            for (int row = span.FirstRow, left = span.RowCount; left > 0; left--, row += span.RowStep)
            {
                var (west, east) = span.Columns(row);
                for (var column = west; column <= east; column++)
                {
                    visit(row * columns + column, index);
                }
            }
        }
    }

    private readonly record struct Block(Vector256<float> Ax, Vector256<float> Ay, Vector256<float> Bx, Vector256<float> By);

    /// <summary>The cells that a line touches, with a margin for rounding. What lies outside the grid falls in its border cells.</summary>
    private readonly struct RowSpan
    {
        private const double Margin = 1e-6;

        private readonly Point2 a;
        private readonly double run, west, east;
        private readonly int columns;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public RowSpan(Point2 a, Point2 b, int columns, int rows)
        {
            (this.a, this.columns, west, east) = (a, columns, double.MinNative(a.X, b.X), double.MaxNative(a.X, b.X));
            RowStep = b.Y < a.Y ? -1 : 1;
            FirstRow = Cell(a.Y - RowStep * Margin, rows);
            RowCount = (Cell(b.Y + RowStep * Margin, rows) - FirstRow) * RowStep + 1;
            run = (b.X - a.X) / (b.Y - a.Y + RowStep * 1e-30);
        }

        public int FirstRow { get; }

        public int RowCount { get; }

        public int RowStep { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (int West, int East) Columns(int row)
        {
            double south = a.X + (row - Margin - a.Y) * run, north = a.X + (row + 1 + Margin - a.Y) * run;
            var from = double.MinNative(double.MaxNative(double.MinNative(south, north), west), east);
            var to = double.MaxNative(double.MinNative(double.MaxNative(south, north), east), west);
            return (Cell(from - Margin, columns), Cell(to + Margin, columns));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int Cell(double at, int count) =>
            double.ConvertToIntegerNative<int>(double.MinNative(double.MaxNative(at, 0), count - 1));
    }
}
