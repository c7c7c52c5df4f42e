using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Exposure;

namespace NoiseGeo.Jobs.Diagnostics;

/// <summary>Checks that GDAL and PROJ work here, with a job whose answer is known.</summary>
internal static class SelfTest
{
    /// <summary>Writes a grid and a building in two coordinate systems, and runs the exposure job on them.</summary>
    public static void Run(CancellationToken cancellation)
    {
        Crs portugal, degrees;
        try
        {
            (portugal, degrees) = (Crs.Parse("EPSG:3763"), Crs.Parse("EPSG:4258"));
        }
        catch (InputException failure)
        {
            throw new GdalException(
                $"PROJ's database cannot be used: {failure.Message} Set PROJ_DATA to the folder that holds this GDAL's proj.db.");
        }

        var folder = Directory.CreateTempSubdirectory("noisegeo-").FullName;
        try
        {
            // A house of about 3 m by 4 m on the origin of PT-TM06, 8°07'59.19" W 39°40'05.73" N. Its cell's east nodes are at 70 dB.
            var house = new Envelope(-8.1331083, -8.1331083, 39.6682583, 39.6682583);
            house.ExpandBy(0.00002);
            string grid = Path.Combine(folder, "lden.tif"), buildings = Path.Combine(folder, "buildings.gpkg");
            GeoTiffWriter.Write(
                grid, Grid.FromFunction(new Lattice(-15, -15, 10, 10, 4, 4), (x, _) => 65 + x), portugal, null, cancellation);
            Feature[] features = [new(Planar.Factory.ToGeometry(house), [4.0])];
            GeoPackageWriter.Write(
                buildings, [new("buildings", GeometryKind.Polygon, degrees, [new("people", FieldType.Real)], features)], cancellation);
            var options = new ExposureOptions
            { Lden = grid, Buildings = buildings, BuildingResidentsField = "people", Out = Path.Combine(folder, "out") };
            if (ExposureJob.Run(options, null, cancellation).Rows.Single(row => row.Class == "65-70").Residents != 4)
            {
                throw new GdalException("The self-test gave a wrong answer. Do not use this GDAL; set NOISEGEO_GDAL to another.");
            }
        }
        finally
        {
            Directory.Delete(folder, true);
        }
    }
}
