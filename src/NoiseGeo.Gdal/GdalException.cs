namespace NoiseGeo.Gdal;

/// <summary>GDAL is missing, or failed for a reason other than the input, such as a full disk.</summary>
public sealed class GdalException : IOException
{
    /// <summary>Creates the error from a message meant for the user.</summary>
    public GdalException(string message)
        : base(message)
    {
    }
}
