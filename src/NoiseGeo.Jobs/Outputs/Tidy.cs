namespace NoiseGeo.Jobs.Outputs;

/// <summary>Steps on files whose failure must not hide the run's own outcome.</summary>
internal static class Tidy
{
    /// <summary>Does a step, and tells whether it worked.</summary>
    public static bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
