using System.Globalization;
using NodaTime;
using NoiseGeo.Jobs.Records.Times;

namespace NoiseGeo.Tests.Measurement;

/// <summary>Lisbon is at UTC+1 in July, so its day of 7 to 20 h begins at 06:00 UTC and its night at 22:00 UTC.</summary>
internal sealed class TimeZoneTests : MeasureFixture
{
    private const string Plain = "{0:yyyy-MM-dd HH:mm:ss}";

    private static readonly DateTime July = new(2025, 7, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>A day of half hours: 45 dB in Lisbon's night and 65 dB otherwise. An hour's error gives an Ln of 56.3 dB.</summary>
    private static string Day(string header, string stamp, double hoursAhead) => header + "\n" + string.Concat(
        Enumerable.Range(0, 48).Select(half => July.AddMinutes(30 * half)).Select(utc =>
            Stamp(stamp, utc, hoursAhead) + (header.Contains(' ') && !header.Contains(',') ? " " : ",")
            + (utc.Hour is < 6 or >= 22 ? "45\n" : "65\n")));

    private static string Stamp(string format, DateTime utc, double hoursAhead) =>
        string.Format(CultureInfo.InvariantCulture, format, utc.AddHours(hoursAhead), (utc - DateTime.UnixEpoch).TotalSeconds);

    [TestCase("Z", 0)]
    [TestCase(" GMT", 0)]
    [TestCase(" utc", 0)]
    [TestCase(" (UTC)", 0)]
    [TestCase(" +0000 UTC", 0)]
    [TestCase("+00", 0)]
    [TestCase(" GMT+1", 1)]
    [TestCase(" UTC +02:00", 2)]
    [TestCase(".000+0530", 5.5)]
    [TestCase("−03:00", -3)]
    [TestCase(" WEST", 1)]
    [TestCase(" BST", 1)]
    [TestCase(" CET", 1)]
    [TestCase(" CEST", 2)]
    [TestCase(" BRT", -3)]
    [TestCase(" AZOST", 0)]
    [TestCase(" Europe/Madrid", 2)]
    [TestCase(" Greenwich Mean Time", 0)]
    [TestCase(" America/Manaus", -4)]
    [TestCase("+02:00[Europe/Madrid]", 2)]
    [TestCase(" GMT+0200 (Central European Summer Time)", 2)]
    public void A_zone_in_the_stamp_is_honoured(string zone, double hoursAhead)
    {
        Measure(Day("time,LAeq", Plain + zone, hoursAhead), "--time-zone", "Europe/Lisbon").ShouldSucceed()
            .Error.Should().NotContain("zone");
        (Level("ld"), Level("ln")).Should().Be((65, 45));
    }

    [TestCase("Time (UTC),LAeq", Plain, 0)]
    [TestCase("timestamp_utc,LAeq", Plain, 0)]
    [TestCase("DateTimeUTC,LAeq", Plain, 0)]
    [TestCase("Time (GMT+2),LAeq", Plain, 2)]
    [TestCase("\"Date Time, GMT-03:00\",LAeq", Plain, -3)]
    [TestCase("time_utc_plus_2,LAeq", Plain, 2)]
    [TestCase("time_europe_madrid,LAeq", Plain, 2)]
    [TestCase("Time (Central European Summer Time),LAeq", Plain, 2)]
    [TestCase("Horário de Brasília,LAeq", Plain, -3)]
    [TestCase("Noise log (UTC)\ntime,LAeq", Plain, 0)]
    [TestCase("Start:,2025-07-01 00:00 UTC\ntime,LAeq", Plain, 0)]
    [TestCase("latitude,longitude,utc_offset_seconds,timezone\n40.4,-3.7,7200,Europe/Madrid\n\ntime,LAeq", Plain, 2)]
    [TestCase("time_cest,LAeq", Plain, 2)]
    [TestCase("time (est.),LAeq", Plain, 1)]
    [TestCase("Time (CET/CEST),LAeq", Plain, 2)]
    [TestCase("Hora [America/Sao_Paulo],LAeq", Plain, -3)]
    [TestCase("time,LAeq\nUTC,dB", Plain, 0)]
    [TestCase("time,LAeq\n[UTC+02:00],", Plain, 2)]
    [TestCase("Data,Hora UTC,LAeq", "{0:yyyy/MM/dd,HHmm} UTC", 0)]
    [TestCase("Date (UTC),Time,LAeq", "{0:yyyy-MM-dd,HH:mm}", 0)]
    [TestCase("year,month,day,hour (UTC),minute,LAeq", "{0:yyyy,M,d,H,m}", 0)]
    [TestCase("time,tz,LAeq", Plain + ",GMT", 0)]
    [TestCase("time,zone,LAeq", Plain + ",CEST", 2)]
    [TestCase("time,Fuso horário,LAeq", Plain + ",Europe/Madrid", 2)]
    [TestCase("time,utc_offset,LAeq", Plain + ",-3", -3)]
    [TestCase("time,UTC offset (min),LAeq", Plain + ",120", 2)]
    [TestCase("time,,LAeq", Plain + ",+02:00", 2)]
    [TestCase("date time LAeq", Plain + " GMT", 0)]
    [TestCase("# All times are in UTC\ntime,LAeq", Plain, 0)]
    [TestCase("Time zone:,UTC\ntime,LAeq", Plain, 0)]
    [TestCase("Time zone: Romance Standard Time\ntime,LAeq", Plain, 2)]
    [TestCase("time,LAeq", "{1}", 0)]
    [TestCase("time,LAeq", "{1}000000000", 0)]
    [TestCase("time,LAeq", "{0:ddd MMM d HH:mm:ss} CEST {0:yyyy}", 2)]
    public void A_zone_is_honoured_wherever_the_log_gives_it(string header, string stamp, double hoursAhead)
    {
        Measure(Day(header, stamp, hoursAhead), "--time-zone", "Europe/Lisbon").ShouldSucceed();
        (Level("ld"), Level("ln")).Should().Be((65, 45));
    }

    [TestCase("europe/lisbon")]
    [TestCase("Portugal")]
    [TestCase("WET")]
    [TestCase("GMT Standard Time")]
    [TestCase("(UTC+00:00) Dublin, Edinburgh, Lisbon, London")]
    [TestCase("Etc/GMT-1")]
    [TestCase("UTC+1")]
    [TestCase("+01:00")]
    public void The_site_s_zone_has_many_names(string site)
    {
        Measure(Day("time,LAeq", Plain + "Z", 0), "--time-zone", site).ShouldSucceed();
        Level("ln").Should().Be(45);
    }

    // Windows knows only the second name, and Linux only the first.
    [Test]
    public void Either_systems_name_gets_the_rules_that_come_with_NoiseGeo([Values("Europe/Lisbon", "GMT Standard Time")] string name)
    {
        var rules = SiteClock.Parse(name)!.Rules;

        rules.Should().BeSameAs(DateTimeZoneProviders.Tzdb[rules.Id]);
        rules.GetUtcOffset(Instant.FromUtc(2025, 3, 30, 0, 59)).Should().Be(Offset.Zero);
        rules.GetUtcOffset(Instant.FromUtc(2025, 3, 30, 1, 0)).Should().Be(Offset.FromHours(1));
    }

    [Test]
    public void A_zone_beside_stamps_in_UTC_is_the_site_s()
    {
        Measure(Day("time,timezone,LAeq", "{1},3600", 0)).ShouldSucceed().Error.Should().NotContain("UTC");
        Level("ln").Should().Be(45);
    }

    [Test]
    public void Stamps_left_in_UTC_are_reported_and_local_ones_are_not()
    {
        Measure(Day("time,LAeq", Plain + " GMT", 0)).ShouldWarn("in UTC", "--time-zone");
        Measure(Day("time,LAeq", Plain + " WEST", 1)).ShouldSucceed().Error.Should().NotContain("--time-zone");
        Level("ln").Should().Be(45);
    }

    [Test]
    public void An_ambiguous_abbreviation_is_settled_by_the_site_or_refused()
    {
        var log = Day("time,LAeq", Plain + " AMT", 1);
        Measure(log).ShouldWarn("line 2", "'AMT'", "--time-zone");
        Level("ln").Should().Be(45);
        Measure(log, "--time-zone", "Europe/Lisbon").ShouldRefuse("'AMT'");
        Measure(log, "--time-zone", "America/Campo_Grande").ShouldSucceed();
        Level("ln").Should().Be(45);
        Measure(Day("time,LAeq", Plain + " XYZT", 1), "--time-zone", "Europe/Lisbon").ShouldRefuse("'XYZT'");
        Measure(log, "--time-zone", "Lisboa").ShouldRefuse("--time-zone", "'Lisboa'");
    }

    [Test]
    public void Winter_time_in_summer_is_taken_at_its_word_with_a_warning()
    {
        Measure(Day("time,LAeq", Plain + " WET", 0), "--time-zone", "Europe/Lisbon").ShouldWarn("WET is winter time");
        Level("ln").Should().Be(45);
    }

    [Test]
    public void Times_moved_by_a_meter_s_setting_are_reported()
    {
        Measure(Day("Time Zone:,UTC+02:00\ntime,LAeq", Plain, 2), "--time-zone", "Europe/Lisbon").ShouldWarn("settings, UTC+02:00");
        Level("ln").Should().Be(45);
    }

    [Test]
    public void What_only_looks_like_an_offset_is_refused()
    {
        Measure(Day("time_utc_2,LAeq", Plain, 2), "--time-zone", "Europe/Lisbon").ShouldRefuse("'utc_2'");
        Measure("time,LAeq\n2025-07-01 07:00-08:00,60\n2025-07-01 08:00-09:00,60\n2025-07-01 09:00-10:00,60\n").ShouldRefuse("span");
    }

    [Test]
    public void A_zone_that_appears_midway_is_not_dropped() =>
        Measure("time,LAeq\n2025-07-01 06:00,60\n2025-07-01 06:01 UTC,60\n").ShouldRefuse("line 3", "some have none");

    [Test]
    public void Times_of_day_in_UTC_need_a_date_or_an_offset()
    {
        var log = Day("Time (UTC),LAeq", "{0:HH:mm}", 0);
        Measure(log, "--time-zone", "Europe/Lisbon").ShouldRefuse("no date", "UTC+1");
        Measure(log, "--time-zone", "UTC+1").ShouldSucceed();
        Level("ln").Should().Be(45);
        Measure(log, "--time-zone", "Europe/Lisbon", "--start", "2025-07-01").ShouldSucceed();
        Level("ln").Should().Be(45);
    }

    [Test]
    public void A_start_in_UTC_places_bare_readings()
    {
        Measure("60\n50\n", "--start", "2025-07-01T18:00Z", "--interval", "3600", "--time-zone", "Europe/Lisbon").ShouldSucceed();
        (Level("ld"), Level("le")).Should().Be((60, 50));
    }

    [TestCase("Europe/Lisbon", "Europe/Lisbon")]
    [TestCase("WEST", "WET")]
    public void The_hour_that_a_named_zone_repeats_counts_twice(string summer, string winter)
    {
        string[] stamps = [$"00:00 {summer},50", $"01:00 {summer},50", $"01:00 {winter},60", $"02:00 {winter},50"];
        Measure("time,LAeq\n" + string.Concat(stamps.Select(stamp => $"2025-10-26 {stamp}\n"))).ShouldWarn("clock change of -1 h");
        Level("ln").Should().Be(55.12); // 10 lg((3e5 + 1e6) / 4)
    }

    [Test]
    public void An_interval_that_spans_a_clock_change_keeps_its_length()
    {
        Measure("start,end,LAeq\n2025-10-26T01:00+01:00,2025-10-26T01:00+00:00,50\n2025-10-26T01:00+00:00,2025-10-26T01:30+00:00,60\n")
            .ShouldSucceed();
        Level("ln").Should().Be(56.02); // 10 lg((1e5 + 0.5e6) / 1.5)
    }

    // Each takes the two loud minutes from 06:01 UTC, whether the log's own stamps or --time-zone give its zone.
    [Test]
    public void Exclusions_and_weather_meet_the_log_in_UTC(
        [Values(
            "--exclude=2025-07-01 06:01 GMT/06:03",
            "--exclude=2025-07-01 08:01/08:03 CEST",
            "--exclude=06:01Z/06:03Z",
            "--exclusions=start_utc,end_utc\n2025-07-01 06:01,2025-07-01 06:03",
            "--exclusions=Data;Início (BRT);Fim (BRT)\n2025-07-01;03:01;03:03",
            "--exclusions=start,end,tz\n2025-07-01 08:01,2025-07-01 08:03,Europe/Madrid",
            "--exclusions=start,end\nUTC,UTC\n2025-07-01 06:01,2025-07-01 06:03",
            "--exclusions=start,end\n1751349660,1751349780",
            "--weather=time (GMT),rain\n2025-07-01 06:00,0\n2025-07-01 06:01,1\n2025-07-01 06:02,1\n2025-07-01 06:03,0")]
        string option,
        [Values] bool stampsHaveZone)
    {
        var parts = option.Split('=');
        var value = parts[0] == "--exclude" ? parts[1] : Work.Text("other.csv", parts[1]);
        var log = (stampsHaveZone ? "time (UTC+1),LAeq\n" : "time,LAeq\n") + Rows(July.AddHours(7), 60, [60, 90, 90, 50]);
        string[] site = stampsHaveZone ? [] : ["--time-zone", "Europe/Lisbon"];

        Measure(log, [parts[0], value, .. site]).ShouldSucceed().Error.Should().NotContain("covers only").And.NotContain("--time-zone");

        Level("laeq").Should().Be(57.40);
    }

    [Test]
    public void An_exclusion_whose_zone_cannot_be_used_is_reported() =>
        Measure("time,LAeq\n" + Steady(July.AddHours(6), 60, 4, 60), "--exclude", "2025-07-01T06:01Z/06:03").ShouldWarn("--time-zone");

    [Test]
    public void Operating_hours_take_no_zone() =>
        Measure(Day("time,LAeq", Plain, 0), "--operating-hours", "09:00-18:00 UTC").ShouldRefuse("--operating-hours", "site's clock");
}
