using NetTopologySuite.Geometries;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;

namespace NoiseGeo.Exposure;

/// <summary>The part of a building's walls that lies in one cell.</summary>
/// <param name="Wall">Its line.</param>
/// <param name="Level">The cell's incident level in dB; null for none.</param>
/// <param name="IsMostExposed">Whether this level is the building's.</param>
public sealed record FacadePiece(LineString Wall, double? Level, bool IsMostExposed);

/// <summary>Cuts walls at the grid lines, to show where a building's level comes from.</summary>
public static class FacadePieces
{
    /// <summary>
    /// The pieces of every ring. One that runs along a grid line takes the louder side. Where the building's level comes from a cell
    /// that is only touched, the pieces that touch it take that level.
    /// </summary>
    public static IReadOnlyList<FacadePiece> Of(Grid grid, Geometry? footprint, FacadeRule rule)
    {
        var pieces = Planar.Rings(footprint).SelectMany(ring => Cut(grid, ring)).ToList();
        var top = pieces.Count == 0 ? float.NegativeInfinity : pieces.Max(piece => piece.Touched);
        var onlyTouched = !pieces.Exists(piece => piece.Inside == top);
        return pieces.ConvertAll(piece =>
        {
            var level = rule.Incident(onlyTouched && piece.Touched == top ? top : piece.Inside);
            return new FacadePiece(
                Planar.Factory.CreateLineString([.. piece.Points]), level, level is not null && level == rule.Incident(top));
        });
    }

    private static List<Piece> Cut(Grid grid, Coordinate[] ring)
    {
        var (lattice, pieces) = (grid.Lattice, new List<Piece>());
        for (var i = 1; i < ring.Length; i++)
        {
            var from = new Coordinate(ring[i - 1].X, ring[i - 1].Y);
            foreach (var to in Crossings(lattice, ring[i - 1], ring[i]))
            {
                var middle = new Coordinate((from.X + to.X) / 2, (from.Y + to.Y) / 2);
                var cell =
                    (Strip(middle.X - lattice.X0, lattice.Dx, lattice.Columns), Strip(middle.Y - lattice.Y0, lattice.Dy, lattice.Rows));
                if (pieces is not [.., var last] || last.Cell != cell)
                {
                    pieces.Add(last = new Piece(cell, [from], CellWalk.Loudest(grid, middle, middle)));
                }

                last.Points.Add(to);
                last.Touched = Math.Max(last.Touched, CellWalk.Loudest(grid, from, to));
                from = to;
            }
        }

        // A ring usually starts in the middle of a piece.
        if (pieces is [var first, .., var final] && first.Cell == final.Cell)
        {
            first.Points.InsertRange(0, final.Points.SkipLast(1));
            first.Touched = Math.Max(first.Touched, final.Touched);
            pieces.RemoveAt(pieces.Count - 1);
        }

        return pieces;
    }

    // Even numbers are grid lines, odd ones the strips between them.
    private static long Strip(double offset, double step, int nodes)
    {
        var position = Math.Clamp(offset / step, -0.5, nodes - 0.5);
        return Math.Abs(position - Math.Round(position)) * step <= CellWalk.Touch
            ? 2 * (long)Math.Round(position) : 2 * (long)Math.Floor(position) + 1;
    }

    // The points at which a wall crosses grid lines, in order, and then its end.
    private static IEnumerable<Coordinate> Crossings(Lattice lattice, Coordinate a, Coordinate b)
    {
        static IEnumerable<double> Along(double from, double to, double step, int nodes)
        {
            for (var line = Math.Max(0, Math.Ceiling(Math.Min(from, to) / step)); from != to
                && line < nodes && line * step < Math.Max(from, to); line++)
            {
                yield return (line * step - from) / (to - from);
            }
        }

        double length = a.Distance(b), last = 0;
        var shares = Along(a.X - lattice.X0, b.X - lattice.X0, lattice.Dx, lattice.Columns)
            .Concat(Along(a.Y - lattice.Y0, b.Y - lattice.Y0, lattice.Dy, lattice.Rows));
        foreach (var share in shares.Order())
        {
            if (Math.Min(share - last, 1 - share) * length > CellWalk.Touch)
            {
                last = share;
                yield return new Coordinate(a.X + share * (b.X - a.X), a.Y + share * (b.Y - a.Y));
            }
        }

        if (length > 0)
        {
            yield return new Coordinate(b.X, b.Y);
        }
    }

    private sealed record Piece((long Column, long Row) Cell, List<Coordinate> Points, float Inside)
    {
        public float Touched { get; set; } = float.NegativeInfinity;
    }
}
