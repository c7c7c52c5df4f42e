using NoiseGeo.Acoustics;
using NoiseGeo.Limits;

namespace NoiseGeo.Tests.Limits;

public class LimitSetTests
{
    [TestCase("rgr", "Zona Mista", 65, 55)]
    [TestCase("rgr", " SENSIVEL", 55, 45)]
    [TestCase("rgr", "1c", 65, 55)]
    [TestCase("rgr", "1d", 65, 55)]
    [TestCase("rgr", "1e", 60, 50)]
    [TestCase("rgr", "não classificada", 63, 53)]
    [TestCase("nbr10151", "rural", 40, 35)]
    [TestCase("nbr10151", "mixed_leisure", 65, 55)]
    [TestCase("bimschv16", "Wohngebiet", 59, 49)]
    [TestCase("bimschv16", "commercial", 69, 59)]
    public void A_zone_is_found_by_any_of_its_names(string set, string name, double day, double night)
    {
        var zone = LimitSets.Find(set).Find(name);

        (zone.Day, zone.Night).Should().Be((day, night));
    }

    [Test]
    public void No_name_stands_for_two_zones()
    {
        foreach (var set in LimitSets.All)
        {
            set.Zones.Should().OnlyContain(zone => zone.Aliases.Append(zone.Id).Append(zone.Clause).All(name => set.Find(name) == zone));
        }
    }

    [Test]
    public void Only_the_German_limits_round_the_level_up()
    {
        LimitSets.Rgr.Excess(63.2, LimitSets.Rgr.DefaultZone!, Indicator.Lden).Should().Be(0.2);
        LimitSets.Bimschv16.Excess(59.2, LimitSets.Bimschv16.Find("residential"), Indicator.Ld).Should().Be(1);
        LimitSets.Bimschv16.Excess(49, LimitSets.Bimschv16.Find("residential"), Indicator.Ln).Should().Be(0);
    }

    [Test]
    public void A_set_has_no_limit_for_another_sets_indicator()
    {
        var limit = () => LimitSets.Nbr10151.Limit(LimitSets.Nbr10151.Zones[0], Indicator.Lden);

        limit.Should().Throw<InputException>().WithMessage("*Ld and Ln, not for Lden*");
    }
}
