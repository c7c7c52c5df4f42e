using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Outputs;

namespace NoiseGeo.Jobs.Delivery.Studies;

/// <summary>How a grid was calculated: the method, the height in metres and the order of reflections. Null is not stated.</summary>
internal sealed record Calculation(string? Method, double? Height, int? Reflections)
{
    /// <summary>What the summary.json of the map job says, if one lies beside the grid and lists it.</summary>
    public static Calculation? Beside(string grid)
    {
        var path = Path.GetFullPath(new DataSource(grid).Path);
        var summary = Path.Combine(Path.GetDirectoryName(path) ?? "", Summary.FileName);
        try
        {
            if (!Summary.FilesOfEarlierRun(summary, "map").Contains(Path.GetFileName(path)))
            {
                return null;
            }

            var results = JObject.Parse(File.ReadAllText(summary));
            return new Calculation(
                (string?)results["method"], (double?)results.SelectToken("settings.height"),
                (int?)results.SelectToken("settings.reflections"));
        }
        catch (Exception failure) when (failure is JsonException or FormatException or ArgumentException or OverflowException)
        {
            // A summary that cannot be read states nothing.
            return null;
        }
    }

    /// <summary>These facts, with another's for those not stated.</summary>
    public Calculation Or(Calculation? other) => new(
        string.IsNullOrWhiteSpace(Method) ? other?.Method : Method, Height ?? other?.Height, Reflections ?? other?.Reflections);
}
