using NoiseGeo.Acoustics;

namespace NoiseGeo.Tests.Acoustics;

public class LevelTests
{
    [Test]
    public void Two_equal_sounds_are_three_decibels_louder() => Decibels.Sum(60, 60).Should().BeApproximately(63.0103, 1e-4);

    [TestCase(55.005, 55.01)]
    [TestCase(55.0049, 55.00)]
    [TestCase(58.005 - 3, 55.01)]
    public void Levels_round_as_they_read(double level, double rounded) => Decibels.Round(level).Should().Be(rounded);

    [TestCase(55.00, "<=55")]
    [TestCase(55.01, "55-60")]
    [TestCase(75.00, "70-75")]
    [TestCase(75.01, ">75")]
    public void Classes_are_open_below_and_closed_above(double level, string label)
    {
        var classes = LevelClasses.ForExposure(Indicator.Lden);
        classes.Labels[classes.IndexOf(level)].Should().Be(label);
    }

    // 10 lg((13 + 3·3.1623 + 8·10) / 24) = 6.3046
    [TestCase(60, 55, 50, 60)]
    [TestCase(60, 60, 60, 66.3046)]
    public void Lden_weights_Portugals_periods(double ld, double le, double ln, double lden) =>
        DayPeriods.Portugal.Lden(ld, le, ln).Should().BeApproximately(lden, 1e-4);
}
