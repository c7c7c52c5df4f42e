using NoiseGeo.Exposure;
using NoiseGeo.Gdal;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery.Studies;

/// <summary>Brings the grids that are to be combined onto one lattice, and never resamples unasked.</summary>
internal static class GridMerge
{
    /// <summary>The grids on the finest of their lattices, grown to cover them all, in a coordinate system.</summary>
    public static List<Grid> Align(IReadOnlyList<NoiseGrid> grids, Crs crs, bool resample, JobContext context)
    {
        context.Use.Fallbacks.Take("resample", grids.Any(grid => !grid.Crs!.SameAs(crs)));
        var local = grids.Select(grid => In(grid, crs, resample, context)).ToList();
        var finest = local.MinBy(grid => Math.Round(grid.Grid.Lattice.Dx * grid.Grid.Lattice.Dy, 3))!;
        var lattice = finest.Grid.Lattice;
        foreach (var grid in local)
        {
            if (!GridAlignment.LinesUp(finest.Grid.Lattice, grid.Grid.Lattice))
            {
                var difference = $"{grid.Source} ({Describe(grid.Grid.Lattice)}) is on another lattice than {finest.Source} "
                    + $"({Describe(finest.Grid.Lattice)})";
                context.Use.Fallbacks.Take("resample");
                context.Warn(resample ? $"{difference}, and is resampled bilinearly onto that one."
                    : throw new InputException($"{difference}. Calculate them on the same nodes, or give --resample to interpolate."));
            }

            lattice = GridAlignment.Extend(lattice, grid.Extent);
        }

        // Sources along one corridor may lie end to end, but those far apart are in different places or systems.
        if (lattice.Count > 1_000_000 && lattice.Extent.Area > 100 * local.Sum(grid => grid.Extent.Area))
        {
            local.ForEach(grid => WorkingCrs.RequireOverlap(finest, grid));
        }

        if (local.Exists(grid => GridAlignment.LinesUp(lattice, grid.Grid.Lattice) && !grid.Grid.Lattice.SameNodesAs(lattice)))
        {
            context.Warn($"{Names.Some(grids.Select(grid => grid.Source))} cover different extents. Outside its own, a grid has no level.");
        }

        return local.ConvertAll(grid => GridAlignment.Onto(grid.Grid, lattice));
    }

    /// <summary>The energy sum of grids; the grid itself if there is one.</summary>
    public static NoiseGrid Sum(IReadOnlyList<NoiseGrid> grids, Crs crs, bool resample, JobContext context)
    {
        if (grids.Count == 1)
        {
            context.Use.Fallbacks.Take("resample", !grids[0].Crs!.SameAs(crs));
            return In(grids[0], crs, resample, context);
        }

        var name = string.Join(" + ", grids.Select(grid => grid.Source));
        return new NoiseGrid(name, GridAlgebra.Sum(Align(grids, crs, resample, context)), crs) { Origin = GridOrigin.OfSum(grids) };
    }

    /// <summary>The energy sum of the sound that falls on facades, where each grid has a facade correction of its own.</summary>
    public static NoiseGrid IncidentSum(IReadOnlyList<NoiseGrid> grids, Crs crs, bool resample, JobContext context)
    {
        var parts = new List<NoiseGrid>();
        foreach (var part in grids)
        {
            var rule = new FacadeRule(part.FacadeCorrection(null, context));
            parts.Add(new NoiseGrid(part.Source, rule.IncidentGrid(part.Grid), part.Crs) { Origin = part.Origin.Incident() });
        }

        return Sum(parts, crs, resample, context);
    }

    /// <summary>A grid in a coordinate system: itself if it is in that one, else interpolated at the same spacing.</summary>
    public static NoiseGrid In(NoiseGrid noise, Crs crs, bool resample, JobContext context)
    {
        if (noise.Crs!.SameAs(crs))
        {
            return noise;
        }

        if (!resample)
        {
            throw new InputException($"{noise.Source} is in {noise.Crs} and another grid in {crs}, so their lattices differ. "
                + "If one of those systems is wrong, correct it. Else save the grids in one, or give --resample where the command has it.");
        }

        WorkingCrs.RequireMetres(context, noise.Crs, noise.Source, noise.Extent);
        context.Warn($"{noise.Source} is resampled bilinearly from {noise.Crs} to {crs}.");
        var (own, bounds) = (noise.Grid.Lattice, WorkingCrs.ExtentIn(noise, crs));
        if (bounds.IsNull)
        {
            throw new InputException($"{noise.Source} cannot be moved from {noise.Crs} to {crs}. Check both coordinate systems.");
        }

        bounds.ExpandBy(own.Dx / 2, own.Dy / 2);
        var corner = new Lattice(
            Math.Floor(bounds.MinX / own.Dx) * own.Dx, Math.Floor(bounds.MinY / own.Dy) * own.Dy, own.Dx, own.Dy, 1, 1);
        var lattice = GridAlignment.Extend(corner, bounds);
        var (moved, x, y) = (new Grid(lattice), new double[lattice.Columns], new double[lattice.Columns]);
        using var back = new CrsTransform(crs, noise.Crs);
        for (var row = 0; row < lattice.Rows; row++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            for (var column = 0; column < x.Length; column++)
            {
                (x[column], y[column]) = (lattice.X(column), lattice.Y(row));
            }

            _ = back.Apply(x, y);
            for (var column = 0; column < x.Length; column++)
            {
                moved[column, row] = (float)GridAlignment.LevelAt(noise.Grid, x[column], y[column]);
            }
        }

        return new NoiseGrid(noise.Source, moved, crs) { Origin = noise.Origin };
    }

    private static string Describe(Lattice lattice) =>
        FormattableString.Invariant($"{lattice.Dx:0.###} by {lattice.Dy:0.###} m from x {lattice.X0:0.###}, y {lattice.Y0:0.###}");
}
