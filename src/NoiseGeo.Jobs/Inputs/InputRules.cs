using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>The options that only some files need. The reader that needs one takes it; the others are named when the job ends.</summary>
internal static class InputRules
{
    /// <summary>For a job that reads noise grids.</summary>
    public static void Check(OptionUse use)
    {
        CheckCrs(use);
        use.Fallbacks.Offer("nodata", "no level has any of those values. Commas part the values, so write 99.9 with a point");
        use.Fallbacks.Offer("resample", "no grids that are combined lie on different lattices");
    }

    /// <summary>For a job in which --crs is only for the inputs that declare none. One that an input confirms is not named.</summary>
    public static void CheckCrs(OptionUse use) => use.Fallbacks.Offer(
        "crs", "it is for inputs with no coordinate system, and each has another of its own. To replace one, write \"path|crs=EPSG:3763\"");
}
