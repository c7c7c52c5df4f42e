using NoiseGeo.Gdal;
using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Delivery;

public class CombineTests : DeliveryFixture
{
    [Test]
    public void Sources_add_by_energy_over_the_ground_of_either()
    {
        var east = Scene.Raster("east.tif", new Grid(new Lattice(40, 0, 10, 10, 3, 1), [70, float.NaN, 40]));

        Scene.Job("combine", "--sum", Lden, "--sum", east).ShouldWarn("different extents");

        Scene.ResultGrid("sum.tif").Values[3..7].Select(level => Math.Round(level, 2)).Should().Equal(65, 73.01, 75, 40);
        File.Exists(OutPath("sum.qml")).Should().BeTrue();
    }

    [Test]
    public void Lden_follows_the_periods()
    {
        Scene.Job("combine", "--ld", Lden, "--le", Lden, "--ln", Lden, "--periods", "7,19,23").ShouldSucceed();

        // 50 + 10 lg((12 + 4 × 10^0.5 + 8 × 10)/24)
        Scene.ResultGrid("lden.tif")[0, 0].Should().BeApproximately(56.395f, 0.001f);
    }

    [Test]
    public void A_difference_is_negative_where_it_gets_quieter()
    {
        Scene.Job("combine", "--before", Lden, "--after", Ln).ShouldSucceed();

        Scene.ResultGrid("difference.tif").Values.Should().OnlyContain(change => change == -9);
    }

    [Test]
    public void Another_lattice_is_refused_until_resampling_is_asked_for()
    {
        var coarse = Scene.Raster("coarse.tif", Grid.FromFunction(new Lattice(-5, -5, 20, 20, 4, 3), (x, _) => 60 + x / 10));

        Scene.Job("combine", "--before", coarse, "--after", Lden).ShouldRefuse("coarse.tif", "another lattice", "--resample");
        Scene.Job("combine", "--before", coarse, "--after", Lden, "--resample").ShouldWarn("coarse.tif", "resampled");

        Scene.ResultGrid("difference.tif")[2, 1].Should().BeApproximately(61 - 62, 1e-4f);
    }

    [Test]
    public void Another_coordinate_system_is_another_lattice()
    {
        // The same projection with its origin 1 km away, so that the same nodes have other coordinates.
        var shifted = Crs.Parse("+proj=tmerc +lat_0=39.6682583333333 +lon_0=-8.13310833333333 +x_0=1000 +ellps=GRS80");
        var moved = Scene.Raster("moved.tif", new Grid(new Lattice(1000, 0, 10, 10, 6, 4), TownWorkspace.Levels.Values), shifted);

        Scene.Job("combine", "--sum", Lden, "--sum", moved).ShouldRefuse("moved.tif", "--resample");
        Scene.Job("combine", "--sum", Lden, "--sum", moved, "--resample").ShouldSucceed();

        Scene.ResultGrid("sum.tif").Interpolate(20, 10).Should().BeApproximately(64.01, 0.01);
    }

    [Test]
    public void Operations_cannot_be_mixed() =>
        Scene.Job("combine", "--sum", Lden, "--sum", Ln, "--before", Lden).ShouldRefuse("Give one of");
}
