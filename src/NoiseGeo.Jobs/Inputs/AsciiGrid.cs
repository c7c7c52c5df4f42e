using System.Globalization;
using NoiseGeo.Gdal;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>Checks and tidies the text of an ESRI ASCII grid for GDAL, which reads a word as 0 and ignores values left over.</summary>
internal static class AsciiGrid
{
    private static readonly string[] Keys =
        ["ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value"];

    /// <summary>Copies the grid and its .prj into a folder as plain ASCII with decimal points, and returns the copy's path.</summary>
    public static string CopyPlain(DataSource source, string folder)
    {
        var path = source.Path;
        var copy = Path.Combine(folder, "grid.asc");
        using var writer = new StreamWriter(copy);
        var header = new Dictionary<string, double>();
        long count = 0;
        foreach (var row in DelimitedText.Rows(source, DelimitedText.Spaces).Where(row => !row[0].StartsWith('#')))
        {
            double Number(string word) =>
                NumberText.Parse(word) ?? (NumberText.IsBlank(word) ? header.GetValueOrDefault("nodata_value", -9999)
                : throw new InputException($"{path}, line {row.Line}: '{word}' is not a number. Correct it."));
            if (count == 0 && Keys.Contains(row[0].ToLowerInvariant()))
            {
                header[row[0].ToLowerInvariant()] = Number(row[1]);
            }
            else if (header.Count > 0)
            {
                if (count == 0)
                {
                    WriteHeader(path, header, writer);
                }

                // The decimal mark in every row keeps GDAL from reading whole numbers only.
                writer.WriteLine(
                    string.Join(' ', row.Cells.Select(word => Number(word).ToString("0.0##########", CultureInfo.InvariantCulture))));
                count += row.Cells.Length;
            }
        }

        var expected = header.GetValueOrDefault("ncols") * header.GetValueOrDefault("nrows");
        if (count != expected || count == 0)
        {
            throw new InputException(FormattableString.Invariant(
                $"{path} has {count:N0} values, and its header promises {expected:N0}. It is cut short or damaged: export it again."));
        }

        if (source.Content.Beside(".prj") is { } prj)
        {
            File.WriteAllText(Path.ChangeExtension(copy, ".prj"), TextFile.ReadAll(prj));
        }

        return copy;
    }

    private static void WriteHeader(string path, Dictionary<string, double> header, StreamWriter writer)
    {
        bool Has(params string[] keys) => keys.All(header.ContainsKey);
        if (!Has("ncols", "nrows") || !(Has("xllcorner", "yllcorner") || Has("xllcenter", "yllcenter"))
            || !(Has("cellsize") || Has("dx", "dy")))
        {
            throw new InputException(
                $"{path}: the header needs ncols, nrows, cellsize, and xllcorner and yllcorner or xllcenter and yllcenter.");
        }

        if (header["ncols"] * header["nrows"] > Lattice.MaxNodes)
        {
            throw new InputException(FormattableString.Invariant(
                $"{path} claims {header["ncols"]:N0} by {header["nrows"]:N0} nodes, over the limit of {Lattice.MaxNodes:N0}. Check its header."));
        }

        foreach (var key in Keys.Where(header.ContainsKey))
        {
            writer.WriteLine(FormattableString.Invariant($"{key} {header[key]}"));
        }
    }
}
