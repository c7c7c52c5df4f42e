using System.IO.Compression;
using System.Text;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Inputs;

public class RefusedInputTests : TownFixture
{
    [TestCase("map.dgn", "\u00d0\u00cf\u0011\u00e0\u00a1\u00b1\u001a\u00e1\0\0", "DGN 8")]
    [TestCase("map.mdb", "\0\u0001\0\0Standard Jet DB\0\0", "Access")]
    [TestCase("map.pmtiles", "PMTiles\u0003\0\0", "PMTiles")]
    public void Its_format_is_named(string name, string start, string format) =>
        Scene.Expose("--lden", Scene.Text(name, start, Encoding.Latin1)).ShouldRefuse(name, format);

    [Test]
    public void A_zip_of_several_tables_lists_them()
    {
        Directory.CreateDirectory(Scene.PathOf("parts"));
        Scene.Text("parts/lden.csv", "x,y,lden\n0,0,50");
        Scene.Text("parts/readme.txt", "Levels at 4 m");
        ZipFile.CreateFromDirectory(Scene.PathOf("parts"), Scene.PathOf("map.zip"));

        Scene.Expose("--lden", Scene.PathOf("map.zip")).ShouldRefuse("lden.csv", "readme.txt", "Unzip");
    }

    [Test]
    public void A_density_is_not_taken_for_residents()
    {
        var buildings = Scene.Layer("b.gpkg", ["hab/km2"], [TownWorkspace.Low, 5000]);

        Scene.Job("exposure", "--lden", Scene.PathOf("lden.tif"), "--buildings", buildings, "--building-residents-field", "hab/km2")
            .ShouldRefuse("hab/km2", "a count");
    }
}
