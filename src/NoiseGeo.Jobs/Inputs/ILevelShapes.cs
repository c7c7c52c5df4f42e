using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Grids;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>A grid made from shapes.</summary>
/// <param name="Grid">Its levels.</param>
/// <param name="RebuiltFrom">bands, lines or points; null if the shapes were a regular grid's nodes, and nothing is interpolated.</param>
/// <param name="Account">The sentences that tell the user what it was made from, and what ground has no level.</param>
internal sealed record ShapeGrid(Grid Grid, string? RebuiltFrom = null, string Account = "");

/// <summary>Levels given as points or isophones. They become a grid once the job's coordinate system is known.</summary>
internal interface ILevelShapes
{
    /// <summary>The extent in their own coordinates.</summary>
    Envelope Extent { get; }

    /// <summary>The regular grid that they are in their own coordinates; null if they are none.</summary>
    Grid? AsGrid();

    /// <summary>Their grid in another system, or in their own.</summary>
    /// <param name="from">Their own system.</param>
    /// <param name="to">The job's system.</param>
    /// <param name="pattern">A lattice that the nodes must line up with; null if they may lie anywhere.</param>
    ShapeGrid ToGrid(Crs from, Crs to, Lattice? pattern);
}
