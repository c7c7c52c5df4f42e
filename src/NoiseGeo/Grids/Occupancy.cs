using System.Collections;

namespace NoiseGeo.Grids;

/// <summary>Which nodes of a lattice have a point. Their pattern tells a grid with buildings left out from a sample of one.</summary>
internal sealed class Occupancy
{
    private readonly Lattice _lattice;
    private readonly BitArray _present;
    private readonly (int Column, int Row)[] _nodes;

    public Occupancy(Lattice lattice, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        _lattice = lattice;
        _present = new BitArray(lattice.Count);
        _nodes = new (int, int)[x.Length];
        for (var i = 0; i < x.Length; i++)
        {
            _nodes[i] = lattice.NodeNearest(x[i], y[i]);
            _present[_nodes[i].Row * lattice.Columns + _nodes[i].Column] = true;
        }
    }

    /// <summary>Whether the points are the nodes of a grid, and not a sample of them.</summary>
    public bool IsGrid => HasNeighbours && !IsThinned;

    /// <summary>
    /// Whether most points have neighbours along both axes, and few stand alone. Any points with whole coordinates lie on a 1 m lattice,
    /// and one stray point halves the step; those fail this.
    /// </summary>
    public bool HasNeighbours
    {
        get
        {
            var alongX = 0L;
            var alongY = 0L;
            var alone = 0L;
            foreach (var (column, row) in _nodes)
            {
                var isBeside = Has(column - 1, row) || Has(column + 1, row);
                var isAbove = Has(column, row - 1) || Has(column, row + 1);
                alongX += isBeside ? 1 : 0;
                alongY += isAbove ? 1 : 0;
                alone += isBeside || isAbove ? 0 : 1;
            }

            return Math.Min(alongX, alongY) * 2 >= _nodes.Length && alone <= 2 + _nodes.Length / 10;
        }
    }

    /// <summary>
    /// Whether nodes are missing at random, everywhere. Those missing under buildings come in clumps, and leave open ground whole.
    /// </summary>
    public bool IsThinned
    {
        get
        {
            const int LeastPoints = 400;
            const double MostOnOpenGround = 0.03;
            return _nodes.Length >= LeastPoints && ShareOnOpenGround() < MostOnOpenGround && AreGapsRandom();
        }
    }

    private bool Has(int column, int row) =>
        column >= 0 && row >= 0 && column < _lattice.Columns && row < _lattice.Rows && _present[row * _lattice.Columns + column];

    // The share of points that are the corner of a whole square of nodes.
    private double ShareOnOpenGround()
    {
        const int Side = 4;
        var whole = 0;
        foreach (var (column, row) in _nodes)
        {
            var found = 0;
            while (found < Side * Side && Has(column + found % Side, row + found / Side))
            {
                found++;
            }

            whole += found == Side * Side ? 1 : 0;
        }

        return (double)whole / _nodes.Length;
    }

    // By chance, a node is about as likely to be missing after a missing one as after a point, and many gaps are of one node.
    private bool AreGapsRandom()
    {
        // Long gaps are the map's limits, and do not count.
        const int LongGap = 8;
        var singles = 0.0;
        var steps = 0.0;
        var gaps = 0.0;
        var missing = 0.0;
        foreach (var (column, row) in _nodes)
        {
            var gap = 0;
            while (gap < LongGap && !Has(column + gap + 1, row))
            {
                gap++;
            }

            if (gap < LongGap)
            {
                steps++;
                gaps += gap > 0 ? 1 : 0;
                singles += gap == 1 ? 1 : 0;
                missing += gap;
            }
        }

        const double FewGaps = 0.1;
        const double FewSingles = 0.25;
        const double LeastClumping = -0.07;
        const double MostClumping = 0.2;
        var afterPoint = gaps / steps;
        var clumping = (missing - gaps) / missing - afterPoint;
        return afterPoint > FewGaps && singles > FewSingles * gaps && clumping is > LeastClumping and < MostClumping;
    }
}
