using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Measurement;

/// <summary>Logs in which a column or a row looks like something else. 60, 70 and 50 dB alike give 10 lg(1.11e7 / 3) = 65.68 dB.</summary>
internal sealed class MisleadingLogTests : MeasureFixture
{
    private const string Octaves = "63,125,250,500,1000,2000,4000,8000";

    private static readonly DateTime Ten = Friday.AddHours(10);

    // The energy mean of 50, 70 and then 50 dB for ever, after each sample.
    private static readonly double[] Running =
        [50, .. Enumerable.Range(2, 39).Select(count => Math.Round(10 * Math.Log10((1e7 + (count - 1) * 1e5) / count), 1))];

    [TestCase("LAeq,Notes", "60,", "70,tráfego médio", "50,")]
    [TestCase("LAeq,Status", "60,OK", "70,OK", "50,OK", "130,Overload")]
    [TestCase("LAeq,WindDirection,WindSpeed", "60,180,2", "70,0,2", "50,90,2", "80,0,6")]
    [TestCase("LAeq,Wind (°),Wind chill,Wind max,Wind (m/s)", "60,180,12,7,2", "70,0,12,3,2", "50,90,12,3,2")]
    [TestCase("LAeq,Daily rain,Rain", "60,3,-99", "70,3,0 mm", "50,3,0", "80,4,1 mm")]
    [TestCase("Residual LAeq,Total LAeq", "40,60", "50,70", "45,50")]
    [TestCase("Interval,LAeq", "1,60", "2,70", "3,50")]
    [TestCase("LAeq,Level", "60,60", "67.4,70", "65.7,50", "65.7,")]
    public void Other_columns_are_taken_for_what_they_are(string header, params string[] rows)
    {
        Measure($"time,{header}\n" + Rows(Ten, 60, rows)).ShouldSucceed();
        Level("laeq").Should().Be(65.68);
    }

    [TestCase("Intervalo;LAeq\n10:00-11:00;60\n11:00-12:00;70\n12:00-13:00;50\n")]
    [TestCase("Hora;LAeq\n10:00-10:10;60\n10:20-10:30;70\n12:00-12:10;50\n")]
    [TestCase("De;Até;LAeq\n10:00;10:10;60\n10:20;10:30;70\n12:00;12:10;50\n")]
    [TestCase("EndTime,StartTime,LAeq\n10:10,10:00,60\n10:30,10:20,70\n12:10,12:00,50\n")]
    [TestCase("EndTime,LAeq\n10:01,60\n10:02,70\n10:03,50\n")]
    [TestCase("Interval start,LAeq\n2025-03-21 10:00,60\n2025-03-21 11:00,70\n2025-03-21 12:00,50\n")]
    [TestCase("Measurement time,LAeq\n10:00,60\n11:00,70\n12:00,50\n")]
    [TestCase("time,duration,LAeq\n10:00,10 min,60\n10:20,600 s,70\n12:00,10min,50\n")]
    [TestCase("time,LAeq,Type\n10:00,60,\n10:01,70,\n10:02,50,\n10:00,70,Max\n10:00,50,Min\n10:00,65.7,Leq\n")]
    [TestCase("time,LAeq,Type\n10:00,60,\n10:01,70,\n10:02,67.4,Subtotal\n10:02,50,\n10:03,65.7,Total\n")]
    public void Times_and_lengths_are_taken_for_what_they_are(string log)
    {
        Measure(log).ShouldSucceed();
        Level("ld").Should().Be(65.68);
        FirstLog["start"]!.ToString().Should().Contain("10:00:00");
    }

    [Test]
    public void A_stamped_row_left_out_for_its_label_is_reported() =>
        Measure("time,LAeq,Notes\n" + Rows(Ten, 60, ["60,", "70,", "50,average wind"])).ShouldWarn("labelled as totals", "line 4");

    [TestCase("Channel", "more than one point or channel")]
    [TestCase("Frequency (Hz)", "each row holds one band")]
    public void Series_that_share_a_column_are_not_averaged(string column, string message) =>
        Measure($"time,Station,{column},Level\n10:00,A,63,60\n10:00,A,125,70\n10:01,A,63,60\n10:01,A,125,70\n")
            .ShouldRefuse("line 3", message);

    [Test]
    public void A_duration_that_cannot_be_read_is_refused() =>
        Measure("time,duration,LAeq\n10:00,10,60\n10:20,about 5,70\n").ShouldRefuse("line 3", "not a duration");

    [Test]
    public void A_running_total_alone_is_refused_unless_it_is_named()
    {
        var log = "time,LAeq\n" + Rows(Ten, 1, Running.Cast<object>());
        Measure(log).ShouldRefuse("running total");
        Measure(log, "--level-field", "LAeq").ShouldWarn("running total");
    }

    [Test]
    public void A_level_above_its_own_maximum_is_a_running_total() =>
        Measure("time,LAeq,LAFmax\n" + Rows(Ten, 1, ["70,72", "67,52", "65.3,52"])).ShouldRefuse("running total");

    [Test]
    public void A_running_Leq_gives_way_to_the_readings_beside_it()
    {
        double[] readings = [50.4, 69.6, 50.3, 49.5, 50, 50.5];
        Measure("time,SPL,Leq\n" + Rows(Ten, 1, readings.Zip(Running, (now, mean) => FormattableString.Invariant($"{now},{mean}"))))
            .ShouldSucceed();
        ((string?)FirstLog["level_column"]).Should().Be("SPL");
    }

    [Test]
    public void Bands_alone_take_the_weighting_of_the_settings()
    {
        // Eight bands of 50 dB(A).
        Measure($"Frequency weighting: A\ntime,{Octaves}\n" + Steady(Ten, 1, 3, "50,50,50,50,50,50,50,50")).ShouldSucceed();
        Level("laeq").Should().Be(59.03);
    }

    [Test]
    public void A_level_that_is_the_plain_sum_of_its_bands_is_not_trusted()
    {
        var rows = Steady(Ten, 1, 3, "70,65,60,55,50,45,40,35,71.6");
        Measure($"time,{Octaves},Leq\n" + rows).ShouldRefuse("plain sum");
        Measure($"time,{Octaves},LAeq\n" + rows).ShouldWarn("the bands sum to 57.4 dB(A)");
    }

    [Test]
    public void A_band_marked_as_missing_is_not_summed_as_silence() =>
        Measure($"time,{Octaves}\n" + Steady(Ten, 1, 3, "70,65,60,-999,50,45,40,35")).ShouldRefuse("line 2", "'500'");

    [TestCase("2025-07-01T06:00Z/2025-07-01T06:01Z")]
    [TestCase("2025-07-01T06:00Z/06:01")]
    [TestCase("2025-07-01 07:00/07:01")]
    public void Times_in_UTC_are_moved_to_the_site_s_clock(string excluded)
    {
        Measure("Time (UTC),LAeq\n" + Rows(new DateTime(2025, 7, 1, 6, 0, 0), 60, [90, 60, 70, 50]),
            "--time-zone", "Europe/Lisbon", "--exclude", excluded).ShouldSucceed();
        (Level("ld"), Level("ln")).Should().Be((65.68, null));
    }

    [Test]
    public void Weather_that_cannot_vouch_for_the_log_is_reported()
    {
        Outcome With(string rows) =>
            Measure("time,LAeq\n" + Steady(Ten, 60, 4, 60), "--weather", Work.Text("weather.csv", "time,wind\n" + rows));
        With(Steady(Ten, 60, 2, 1) + "2025-03-21 10:O2,9\n").ShouldRefuse("line 4", "not a time");
        With(Steady(Ten, 60, 2, 1)).ShouldWarn("covers only 50 %");
    }

    [Test]
    public void A_few_loud_minutes_of_the_night_are_judged()
    {
        Measure("time,LAeq\n" + Steady(Friday.AddHours(19), 60, 180, 50) + Steady(Friday.AddHours(22), 60, 9, 80),
            "--limits", "nbr10151", "--zone", "mixed-residential").ShouldWarn("Ln is not given", "9 min");
        ((string?)Work.Summary["verdict"], (double?)Work.Summary["checks"]![1]!["margin"]).Should().Be(("fails", -30));
    }

    [TestCase("--limits", "nbr10151", "--zone", "industrial", "--method", "long-term")]
    [TestCase("--operating-hours", "09:00-22:00", "--residual-level", "48")]
    public void A_period_with_a_limit_and_no_measurement_prevents_a_pass(params string[] options)
    {
        Measure("time,LAeq\n" + Steady(Ten, 60, 20, 50), options).ShouldSucceed();
        Work.Summary["checks"]!.Select(check => (string?)check["verdict"]).Should().Equal("complies", "not-assessed");
        ((string?)Work.Summary["verdict"]).Should().Be("indeterminate");
    }
}
