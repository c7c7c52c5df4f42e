using System.Globalization;
using NoiseGeo.Gdal;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>Checks and tidies the text of an ESRI ASCII grid for GDAL, which reads a word as 0 and ignores values left over.</summary>
internal static class AsciiGrid
{
    private const double UsualNoData = -9999;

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
                NumberText.Parse(word) ?? (NumberText.IsBlank(word) ? header.GetValueOrDefault("nodata_value", UsualNoData)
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

                WriteRow(writer, row.Cells.Select(Number));
                count += row.Cells.Length;
            }
        }

        var expected = header.GetValueOrDefault("ncols") * header.GetValueOrDefault("nrows");
        if (count != expected || count == 0)
        {
            throw new InputException(FormattableString.Invariant(
                $"{path} has {count:N0} values, and its header promises {expected:N0}. It is cut short or damaged: export it again."));
        }

        CopyPrj(source, copy);
        return copy;
    }

    /// <summary>Writes a grid that was read from a table into a folder, with the table's .prj, and returns its path.</summary>
    public static string Write(Grid grid, DataSource table, string folder)
    {
        var copy = Path.Combine(folder, "grid.asc");
        var lattice = grid.Lattice;
        using var writer = new StreamWriter(copy);
        var header = new Dictionary<string, double>
        {
            ["ncols"] = lattice.Columns,
            ["nrows"] = lattice.Rows,
            ["xllcenter"] = lattice.X0,
            ["yllcenter"] = lattice.Y0,
            ["dx"] = lattice.Dx,
            ["dy"] = lattice.Dy,
            ["nodata_value"] = UsualNoData,
        };
        WriteHeader(table.Path, header, writer);
        var values = new float[lattice.Columns];
        for (var row = lattice.Rows - 1; row >= 0; row--)
        {
            grid.CopyRow(row, values);
            WriteRow(writer, values.Select(value => float.IsFinite(value) ? value : UsualNoData));
        }

        CopyPrj(table, copy);
        return copy;
    }

    // The decimal mark in every row keeps GDAL from reading whole numbers only.
    private static void WriteRow(StreamWriter writer, IEnumerable<double> values) =>
        writer.WriteLine(string.Join(' ', values.Select(value => value.ToString("0.0##########", CultureInfo.InvariantCulture))));

    private static void CopyPrj(DataSource source, string copy)
    {
        if (source.Content.Beside(".prj") is { } prj)
        {
            File.WriteAllText(Path.ChangeExtension(copy, ".prj"), TextFile.ReadAll(prj));
        }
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
            var size = FormattableString.Invariant($"{header["ncols"]:N0} by {header["nrows"]:N0}");
            throw new InputException(FormattableString.Invariant(
                $"{path} claims {size} nodes, over the limit of {Lattice.MaxNodes:N0}. Check its header."));
        }

        foreach (var key in Keys.Where(header.ContainsKey))
        {
            writer.WriteLine(FormattableString.Invariant($"{key} {header[key]}"));
        }
    }
}
