namespace NoiseGeo.Gdal;

/// <summary>What a job refuses before it allocates.</summary>
internal static class SizeLimits
{
    /// <summary>The most features in a layer. Portugal has under 4 million residential buildings.</summary>
    public const long MaxFeatures = 100_000_000;

    /// <summary>Refuses what cannot fit in this machine's or this container's memory.</summary>
    public static void RequireMemory(string what, double bytes)
    {
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
        {
            throw new InputException(FormattableString.Invariant(
                $"{what} needs about {bytes / 1e9:0.0} GB of memory, and the limit here is {available / 1e9:0.0} GB. Split the area."));
        }
    }
}
