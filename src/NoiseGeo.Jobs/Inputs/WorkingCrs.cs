using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>Settles the coordinate system of every input, and of the job.</summary>
internal static class WorkingCrs
{
    // UTM and national grids stay well within this share of true area, and equal-area systems have no error at all.
    private const double AreaTolerance = 0.02;

    /// <summary>
    /// Gives every input a coordinate system, and returns the main input's, which must be in true metres. Noise maps given as points or
    /// isophones become grids here.
    /// </summary>
    public static Crs Resolve(JobContext context, ISpatialInput main, params IEnumerable<ISpatialInput?> others)
    {
        List<ISpatialInput> inputs = [main, .. others.OfType<ISpatialInput>()];
        Assign(context, inputs);
        NoiseGrids.Settle(inputs, context);
        RequireMetres(context, main.Crs!, main.Source, main.Extent);
        return main.Crs!;
    }

    /// <summary>An input with no system takes --crs; else the one that all the others share, if it overlaps one of them.</summary>
    public static void Assign(JobContext context, params IEnumerable<ISpatialInput?> inputs)
    {
        var given = context.Options is SpatialJobOptions { Crs: { } definition } ? Crs.Parse(definition) : null;
        var known = inputs.OfType<ISpatialInput>().Where(input => input.Crs is not null).ToList();
        context.Use.Fallbacks.Take("crs", given is not null && known.Exists(input => input.Crs!.SameAs(given)));
        foreach (var input in inputs.OfType<ISpatialInput>().Except(known))
        {
            if (given is not null)
            {
                context.Use.Fallbacks.Take("crs");
                input.Crs = given;
                continue;
            }

            var obstacle = known.Count == 0 ? "" : !known.TrueForAll(other => other.Crs!.SameAs(known[0].Crs!))
                ? ", and the other inputs differ in theirs"
                : !input.Extent.IsNull && !known.Exists(other => other.Extent.Intersects(input.Extent))
                    ? $", and its extent {Describe(input.Extent)} does not overlap {known[0].Source} {Describe(known[0].Extent)}" : null;
            input.Crs = obstacle is null ? known[0].Crs
                : throw new InputException(
                    $"{input.Source} has no coordinate system (CRS){obstacle}. Give it with --crs, such as --crs EPSG:3763.");
            context.Warn($"{input.Source} has no coordinate system (CRS); assumed {input.Crs}, that of the other inputs. --crs states it.");
        }

        foreach (var other in known.Skip(1).Where(other => HasNoDatumShift(other, known[0].Crs!)))
        {
            context.Warn(
                $"{other.Source} ({other.Crs}) and {known[0].Source} ({known[0].Crs}) are on different datums, and no shift between "
                + "them is known. Positions may be off by 100 m or more. State the true system, as in \"path|crs=EPSG:27493\".");
        }
    }

    /// <summary>Refuses a system in which lengths and areas are not true metres.</summary>
    public static void RequireMetres(JobContext context, Crs crs, string source, Envelope extent)
    {
        if (FaultOf(crs, extent) is { } fault)
        {
            throw new InputException(
                $"{source} is in {crs}, {fault}. Reproject it to a local system in metres, such as EPSG:3763 for mainland Portugal.");
        }

        if (Distortion(crs, extent) is { } distortion)
        {
            context.Warn($"{source} is in {crs}, {distortion}. Its coordinates are taken as true metres; check its coordinate system.");
        }
    }

    /// <summary>Whether a job can work in this input's system.</summary>
    public static bool IsInMetres(ISpatialInput input) => IsInMetres(input.Crs!, input.Extent);

    public static bool IsInMetres(Crs crs, Envelope extent) => FaultOf(crs, extent) is null;

    /// <summary>Refuses two inputs that lie apart, printing both extents.</summary>
    public static void RequireOverlap(ISpatialInput first, ISpatialInput second)
    {
        if (!first.Extent.Intersects(ExtentIn(second, first.Crs!)))
        {
            throw new InputException(
                $"The extents do not overlap:\n  {first.Source}: {Describe(first.Extent)} in {first.Crs}\n"
                + $"  {second.Source}: {Describe(second.Extent)} in {second.Crs}\n"
                + "Check that they cover the same place, and that each coordinate system (CRS) is the right one.");
        }
    }

    public static Envelope ExtentIn(ISpatialInput input, Crs target)
    {
        using var transform = input.Crs!.SameAs(target) ? null : new CrsTransform(input.Crs, target);
        return transform?.Apply(input.Extent) ?? input.Extent;
    }

    private static string? FaultOf(Crs crs, Envelope extent)
    {
        if (crs.IsGeographic)
        {
            return "whose units are degrees";
        }

        if (Math.Abs(crs.MetresPerUnit - 1) > 1e-9)
        {
            return "whose units are not metres";
        }

        if (crs.Wkt.Contains("Pseudo Mercator", StringComparison.OrdinalIgnoreCase))
        {
            return "a Web Mercator, whose metres are not true ones";
        }

        // Only world projections distort where they are meant to be used. Others hold local coordinates under a borrowed name.
        var isWorldWide = crs.Wkt.Contains("METHOD[\"Mercator", StringComparison.Ordinal)
            || crs.Wkt.Contains("Cylindrical", StringComparison.Ordinal);
        return isWorldWide ? Distortion(crs, extent) : null;
    }

    private static string? Distortion(Crs crs, Envelope extent)
    {
        var scale = AreaScale(crs, extent);
        return Math.Abs(scale - 1) > AreaTolerance
            ? FormattableString.Invariant($"where areas here are {scale:0.00} times their true size")
            : null;
    }

    // Knowing no better, PROJ carries longitude and latitude over unchanged from one ellipsoid to another.
    private static bool HasNoDatumShift(ISpatialInput input, Crs target)
    {
        if (Math.Abs(input.Crs!.EquatorialRadius - target.EquatorialRadius) < 1 || input.Extent.IsNull
            || !Array.TrueForAll([input.Crs, target], crs => crs.IsProjected || crs.IsGeographic))
        {
            return false;
        }

        var before = ExtentIn(input, input.Crs.Geographic());
        return !before.IsNull && ExtentIn(input, target.Geographic()) is { IsNull: false } after
            && after.Centre.Distance(before.Centre) < 1e-9;
    }

    private static string Describe(Envelope extent) => extent.IsNull ? "(empty)"
        : FormattableString.Invariant($"(x {extent.MinX:0.###} to {extent.MaxX:0.###}, y {extent.MinY:0.###} to {extent.MaxY:0.###})");

    // The area of a small square on the map over its area on the GRS 80 ellipsoid; NaN where that cannot be told.
    private static double AreaScale(Crs crs, Envelope extent)
    {
        const double Side = 100, Radius = 6378137, EccentricitySquared = 0.00669438;
        if (!crs.IsProjected || extent.IsNull || crs.Wkt.Contains("ANGLEUNIT[\"grad", StringComparison.Ordinal))
        {
            return double.NaN;
        }

        var centre = extent.Centre;
        double[] x = [centre.X, centre.X + Side, centre.X], y = [centre.Y, centre.Y, centre.Y + Side];
        using var transform = new CrsTransform(crs, crs.Geographic());
        _ = transform.Apply(x, y);
        var squareDegrees = Math.Abs((x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]));
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(y[0]));
        var metresPerDegree = double.DegreesToRadians(Radius) / (1 - EccentricitySquared * sine * sine);
        return Side * Side / (squareDegrees * metresPerDegree * metresPerDegree * (1 - EccentricitySquared) * cosine);
    }
}
