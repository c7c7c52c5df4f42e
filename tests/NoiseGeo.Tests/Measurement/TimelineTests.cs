namespace NoiseGeo.Tests.Measurement;

internal sealed class TimelineTests : MeasureFixture
{
    private const string Header = "time,LAeq\n";

    private static readonly DateTime Ten = Friday.AddHours(10);

    [Test]
    public void A_gap_counts_in_no_level()
    {
        // Ten minutes each of 70 and 60 dB, forty minutes apart: 10 lg(5.5e6).
        Measure(Header + Steady(Ten, 60, 10, 70) + Steady(Ten.AddMinutes(50), 60, 10, 60)).ShouldWarn("1 gap(s), 2400 s", "10:10:00");
        Level("laeq").Should().Be(67.40);
        ((double)Work.Summary["coverage"]!["percent"]!).Should().Be(33.33);
    }

    [Test]
    public void A_lone_sample_between_gaps_is_not_stretched_over_them()
    {
        // 10 lg((20e6 + 1e8) / 21).
        Measure(Header + Steady(Ten, 1, 10, 60) + Steady(Ten.AddHours(1), 1, 1, 80) + Steady(Ten.AddHours(2), 1, 10, 60))
            .ShouldWarn("2 gap(s)");
        Level("laeq").Should().Be(67.57);
    }

    [Test]
    public void A_change_of_step_is_weighted_by_time([Values] bool slowFirst)
    {
        var text = slowFirst ? Steady(Ten, 60, 10, 70) + Steady(
            Ten.AddMinutes(10), 1, 600, 60) : Steady(Ten, 1, 600, 60) + Steady(Ten.AddMinutes(10), 60, 10, 70);
        Measure(Header + text).ShouldWarn("uneven");
        Level("laeq").Should().Be(67.40);
        Level("l50").Should().Be(70);
    }

    [Test]
    public void Stated_durations_outweigh_the_steps()
    {
        // 10 lg((5e7 + 15e6) / 20).
        Measure("start,duration (min),LAeq\n2025-03-21 10:00,5,70\n2025-03-21 15:00,15,60\n").ShouldWarn("1 gap(s)");
        Level("ld").Should().Be(65.12);
    }

    [Test]
    public void Durations_that_happen_to_rise_evenly_are_still_durations()
    {
        // 10 lg((5e7 + 25e6) / 30).
        Measure("start,duration (min),LAeq\n10:00,5,70\n10:05,10,60\n10:15,15,60\n").ShouldSucceed();
        Level("ld").Should().Be(63.98);
    }

    [Test]
    public void Irregular_samples_last_until_the_next()
    {
        // Steps of 10, 30, 5 and 20 s, and the median for the last: 10 lg((30e7 + 45e6) / 75).
        Measure(Header + "10:00:00,60\n10:00:10,70\n10:00:40,60\n10:00:45,60\n10:01:05,60\n").ShouldWarn("uneven");
        Level("laeq").Should().Be(66.63);
    }

    [Test]
    public void Stamps_coarser_than_the_samples_keep_every_sample_s_weight()
    {
        // Two rows of 70 dB and twelve of 60: 10 lg(32e6 / 14).
        Measure(Header + Steady(Ten, 0, 2, 70) + Steady(Ten.AddSeconds(1), 0.25, 12, 60)).ShouldSucceed();
        Level("laeq").Should().Be(63.59);
    }

    [TestCase("start", 60.0, 50.0)]
    [TestCase("end", 57.40, null)]
    public void A_stamp_is_a_start_unless_said_to_be_an_end(string stamp, double ld, double? le)
    {
        Measure(Header + "2025-03-21 19:00,60\n2025-03-21 20:00,50\n", "--stamp", stamp).ShouldSucceed();
        (Level("ld"), Level("le")).Should().Be((ld, le));
    }

    [Test]
    public void An_hour_across_the_edge_of_a_period_is_shared()
    {
        // The day has half an hour of 70 dB after one of 60: 10 lg(6e6 / 1.5).
        Measure(Header + Rows(Friday.AddHours(18.5), 3600, [60, 70, 50])).ShouldSucceed();
        Level("ld").Should().Be(66.02);
    }

    [Test]
    public void A_daily_mean_says_nothing_of_the_periods()
    {
        Measure(Header + "2025-03-21,60\n2025-03-22,60\n2025-03-23,60\n").ShouldWarn("span two periods");
        (Level("laeq"), Level("ln")).Should().Be((60, null));
    }

    [TestCase(60)]
    [TestCase(3600)]
    public void The_hour_repeated_in_autumn_counts_twice(int step)
    {
        var (one, count) = (new DateTime(2025, 10, 26, 1, 0, 0), 3600 / step);
        Measure(Header + Steady(one.AddHours(-1), step, 2 * count, 50) + Steady(one, step, count, 60)
            + Steady(one.AddHours(1), step, count, 50))
            .ShouldWarn("clock change of -1 h");
        Level("ln").Should().Be(55.12);
        ((double)Work.Summary["coverage"]!["hours"]!).Should().Be(4);
    }

    [TestCase]
    [TestCase("--time-zone", "Europe/Lisbon")]
    public void The_hour_skipped_in_spring_is_no_gap(params string[] options)
    {
        var midnight = new DateTime(2025, 3, 30);
        Measure(
            Header + Steady(midnight, 60, 60, 50) + Steady(midnight.AddHours(2), 60, 60, 50), options).ShouldWarn("clock change of +1 h");
        ((double)Work.Summary["coverage"]!["percent"]!).Should().Be(100);
    }

    [Test]
    public void Offsets_order_the_samples_and_the_local_clock_gives_their_period()
    {
        Measure(Header + "2025-10-26T01:00+01:00,50\n2025-10-26T01:30+01:00,50\n2025-10-26T01:00Z,60\n2025-10-26T01:30Z,60\n")
            .ShouldWarn("clock change");
        Level("ln").Should().Be(57.40);
    }

    [Test]
    public void Times_of_day_run_on_through_midnight()
    {
        Measure(Header + "23:58,50\n23:59,50\n00:00,60\n00:01,60\n").ShouldSucceed().Error.Should().NotContain("gap");
        Level("ln").Should().Be(57.40);
    }

    [Test]
    public void A_long_log_gives_the_same_in_any_order_and_with_rows_repeated(
        [Values("plain", "reversed", "shuffled", "overlapping")] string order)
    {
        var levels = Enumerable.Range(0, 10_000).Select(row => 40 + row * 7919 % 400 / 10.0).ToArray();
        var rows = Rows(Ten, 1, levels.Cast<object>()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        rows = order switch
        {
            "reversed" => [.. rows.Reverse()],
            "shuffled" => [.. rows.Select((_, row) => rows[row * 3571 % rows.Length])],
            "overlapping" => [.. rows[..6000], .. rows[5000..]],
            _ => rows,
        };
        Measure(Header + string.Join('\n', rows)).ShouldSucceed();
        Level("laeq").Should().BeApproximately(10 * Math.Log10(levels.Average(level => Math.Pow(10, level / 10))), 0.005);
        Level("l10").Should().Be(levels.OrderDescending().ElementAt(999));
        ((double)Work.Summary["coverage"]!["hours"]!).Should().Be(2.7778);
    }

    [Test]
    public void Flagged_and_empty_samples_are_left_out_and_counted()
    {
        object[] rows = ["60,,18,0", "120,OVLD,0,0", "80,,18.5,0", "80,,0,0.2", "-99,,0,0", "-.-,,0,0", "60,0,3,0"];
        Measure("time,LAeq,Overload,Wind (km/h),Rain (mm)\n" + Rows(Ten, 60, rows)).ShouldWarn("overloaded");
        Level("laeq").Should().Be(60);
        FirstLog["discarded"]!.ToObject<Dictionary<string, int>>().Should()
            .Equal(new Dictionary<string, int> { ["no_level"] = 2, ["overload"] = 1, ["wind"] = 1, ["rain"] = 1 });
    }

    [TestCase("--exclude", "2025-03-21 10:01/2025-03-21 10:03")]
    [TestCase("--exclude", "21/03/2025 10:01:30/10:02:10")]
    [TestCase("--exclude", "10:01-10:03")]
    [TestCase("--exclusions", "Início;Fim;Motivo\n21/03/2025 10:01;21/03/2025 10:03;cão\n")]
    [TestCase(
        "--weather", "time,wind speed,rain\n2025-03-21 10:00,5,0\n2025-03-21 10:01,5.1,0\n2025-03-21 10:02,1,0.1\n2025-03-21 10:03,1,0\n")]
    public void An_excluded_interval_takes_every_sample_that_it_touches(string option, string value)
    {
        Measure(Header + Rows(Ten, 60, [60, 90, 90, 50]), option, option == "--exclude" ? value : Work.Text("other.csv", value))
            .ShouldWarn("left out");
        Level("laeq").Should().Be(57.40);
    }

    [Test]
    public void An_exclusion_that_touches_nothing_is_reported() =>
        Measure(Header + Steady(Ten, 60, 3, 60), "--exclude", "2025-03-22 10:00/11:00").ShouldWarn("touches no sample");

    [Test]
    public void Readings_can_be_given_a_clock()
    {
        Measure("60\n50\n", "--start", "2025-03-21 19:00", "--interval", "3600").ShouldSucceed();
        (Level("ld"), Level("le")).Should().Be((60, 50));
    }
}
