using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>What takes all the noise inputs of a run together: where those that are no grids are rebuilt, and how they compare.</summary>
internal static class NoiseGrids
{
    /// <summary>Nodes on whole tens of metres, the spacing that APA's Directrizes ask of a town's map.</summary>
    public static Lattice UsualPattern { get; } = new(0, 0, 10, 10, 1, 1);

    /// <summary>Makes a grid of each noise input that is not one yet. All the inputs must have their coordinate systems.</summary>
    public static void Settle(List<ISpatialInput> inputs, JobContext context)
    {
        var all = inputs.OfType<NoiseGrid>().Distinct().ToList();
        if (all.Count == 0)
        {
            return;
        }

        context.Invoke([.. all.Where(noise => !noise.IsBuilt && WorkingCrs.IsInMetres(noise)).Select(Action (noise) => noise.TryAsGrid)]);
        var waiting = all.FindAll(noise => !noise.IsBuilt);
        if (waiting.Count > 0)
        {
            // On the nodes of a true grid, so that the two can be added up with no resampling.
            var leader = all.Find(noise => noise.IsBuilt);
            var crs = leader?.Crs ?? SystemFor(waiting[0], inputs, context);
            var pattern = all[0].Options.RebuildSpacing is { } spacing ? new Lattice(0, 0, spacing, spacing, 1, 1) : leader?.Grid.Lattice;
            context.Invoke([.. waiting.Select(Action (noise) => () => noise.Build(crs, pattern, context))]);
        }

        var use = context.Use;
        use.OnlyIf(all.Exists(noise => noise.TookBand), "no grid is a raster whose band is left to it", nameof(GridOptions.Band));
        use.OnlyIf(
            all.Exists(noise => noise.TookLevelField), "no grid is a layer or a table whose field is left to it",
            nameof(GridOptions.LevelField));
        use.OnlyIf(
            waiting.Exists(noise => noise.Origin.IsRebuilt), "no map is given as isophones or scattered points",
            nameof(GridOptions.RebuildSpacing));
    }

    /// <summary>The lattice on which an input is rebuilt.</summary>
    public static Lattice Enclose(string source, Lattice pattern, Envelope extent)
    {
        try
        {
            return pattern.Enclosing(extent);
        }
        catch (InputException failure)
        {
            throw new InputException(
                $"{source} spans too much ground to be rebuilt. {failure.Message} --rebuild-spacing sets the spacing.", failure);
        }
    }

    /// <summary>Refuses grids that cannot be held whole, as drawing or adding them needs. A rebuilt one is not, until then.</summary>
    public static void RequireMemory(IEnumerable<NoiseGrid> grids)
    {
        // The grids, and one more for what the job derives from them.
        var all = grids.ToList();
        var nodes = all.ConvertAll(noise => (double)noise.Grid.Lattice.Count);
        var bytes = sizeof(float) * (nodes.Sum() + nodes.Max());
        SizeLimits.RequireMemory(Names.Some(all.Select(noise => noise.Source).Distinct()), bytes);
    }

    /// <summary>Whether two grids have the same levels at the same nodes, whatever their files' names and formats.</summary>
    public static bool AreSame(NoiseGrid first, NoiseGrid second)
    {
        // A copy saved as text may be rounded to 0.01 dB.
        const float Rounding = 0.006f;
        var lattice = first.Grid.Lattice;
        if (!lattice.SameNodesAs(second.Grid.Lattice))
        {
            return false;
        }

        var own = new float[lattice.Columns];
        var other = new float[lattice.Columns];
        for (var row = 0; row < lattice.Rows; row++)
        {
            first.Grid.CopyRow(row, own);
            second.Grid.CopyRow(row, other);
            for (var column = 0; column < own.Length; column++)
            {
                if (!own[column].Equals(other[column]) && !(Math.Abs(own[column] - other[column]) < Rounding))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Warns if Ln is mostly above Lden, which cannot be: Lden is at least 5 dB over Ln.</summary>
    public static void WarnIfSwapped(NoiseGrid lden, NoiseGrid ln, JobContext context)
    {
        const int Samples = 10_000;
        const double Same = 0.001;
        if (!lden.Crs!.SameAs(ln.Crs!))
        {
            return;
        }

        var lattice = lden.Grid.Lattice;
        var mapped = Math.Min(lattice.Count, lden.Grid.Blocks.Sum(block => (long)block.Length));
        var stride = mapped / (2 * Samples) * 2 + 1;
        var both = 0;
        var louder = 0;
        var equal = 0;
        for (long node = 0; node < lattice.Count; node += stride)
        {
            var (row, column) = Math.DivRem((int)node, lattice.Columns);
            var level = lden.Grid[column, row];
            var excess = float.IsNaN(level) ? double.NaN : ln.Grid.Interpolate(lattice.X(column), lattice.Y(row)) - level;
            both += double.IsNaN(excess) ? 0 : 1;
            louder += excess > Same ? 1 : 0;
            equal += Math.Abs(excess) <= Same ? 1 : 0;
        }

        if (louder * 2 > both)
        {
            context.Warn($"Ln ({ln.Source}) is above Lden ({lden.Source}) at most nodes, which cannot be. Are the two swapped?");
        }
        else if (both > 0 && equal == both)
        {
            context.Warn($"Ln ({ln.Source}) equals Lden ({lden.Source}) everywhere, which cannot be. Is one grid given twice?");
        }
    }

    // Shapes can be moved at no cost to their levels: to the buildings' system, else their own, else --crs, else their UTM zone.
    private static Crs SystemFor(NoiseGrid noise, List<ISpatialInput> inputs, JobContext context)
    {
        var others = inputs.Where(input => input is not (NoiseGrid or SurfaceInput));
        if (others.Append(noise).FirstOrDefault(WorkingCrs.IsInMetres) is { } model)
        {
            return model.Crs!;
        }

        var given = context.Options is SpatialJobOptions { Crs: { } definition } ? Crs.Parse(definition) : null;
        if (given is not null && WorkingCrs.IsInMetres(given, WorkingCrs.ExtentIn(noise, given)))
        {
            return given;
        }

        const int FirstNorthernZone = 32601;
        const int FirstSouthernZone = 32701;
        const double ZoneDegrees = 6;
        var centre = WorkingCrs.ExtentIn(noise, Crs.Parse("EPSG:4326")).Centre
            ?? throw new InputException($"{noise.Source} cannot be placed on the earth from {noise.Crs}. Check its coordinate system.");
        var zone = Math.Clamp((int)((centre.X + 180) / ZoneDegrees), 0, 59);
        var utm = Crs.Parse($"EPSG:{(centre.Y < 0 ? FirstSouthernZone : FirstNorthernZone) + zone}");
        context.Note($"{noise.Source} is in {noise.Crs}, so the job works in {utm}. --crs chooses another system in metres.");
        return utm;
    }
}
