namespace NoiseGeo.Tests.Delivery;

/// <summary>The low house has receivers at 72, 62, 52 and 42 dB, and the tall one a single one at 57 dB.</summary>
public class FacadeReceiverTests : DeliveryFixture
{
    private string[] Receivers =>
        ["--facade-levels", Scene.Text("facades.csv", "x,y,lden\n11.9,14,72\n16.1,14,62\n14,11.9,52\n14,16.1,42\n31.9,4,57\n")];

    [TestCase("most-exposed", "75,0,0,25,0", 0)]
    [TestCase("median", "75,13,0,13,0", 1250)]
    public void Every_part_of_a_delivery_counts_people_at_the_receivers(string rule, string hundreds, double atSecondLoudest)
    {
        static double Annoyed(double level) => (78.927 - 3.1162 * level + 0.0342 * level * level) / 100;

        Scene.Job(["deliver", "--lden", Lden, .. People, .. Titled, .. Receivers, "--facade-rule", rule]).ShouldSucceed();

        string.Join(',', Lines("tables/table2.csv")[1..].Select(line => line.Split(',')[1])).Should().Be(hundreds);
        Number("sources.road.lden.highly_annoyed").Should().BeApproximately(
            7500 * Annoyed(56.5) + atSecondLoudest * Annoyed(61.5) + (2500 - atSecondLoudest) * Annoyed(71.5), 0.01);
        Number("exposure.lden.residents_above.70").Should().Be(2500 - atSecondLoudest);
        Rows("conflicts/conflicts.gpkg|layername=buildings", "lden_excess").Should().Equal("9", "-6");
    }

    [Test]
    public void Conflicts_take_the_loudest_receiver()
    {
        Scene.Job(["conflicts", "--lden", Lden, .. People, .. Receivers]).ShouldSucceed();

        Number("residents_priority").Should().Be(2500);
    }

    [Test]
    public void Receivers_are_never_mixed_with_levels_from_grids()
    {
        Scene.Job(["tables", .. Grids, .. People, .. Receivers]).ShouldRefuse("gives the buildings no Ln");
        Scene.Job(["tables", "--road-lden", Lden, "--rail-lden", Ln, .. People, .. Receivers]).ShouldRefuse("is of one source");
        Scene.Job(["tables", "--lden", Lden, .. People, .. Receivers, "--fallback-distance", "5"]).ShouldRefuse("work on grids");
        Scene.Job(["tables", "--lden", Lden, .. People, "--facade-rule", "median"]).ShouldRefuse("needs facade receivers");
    }
}
