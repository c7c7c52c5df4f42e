using System.Globalization;
using System.Text.RegularExpressions;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Emission;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class TrafficCommandTests : IDisposable
{
    private const string Line = "LINESTRING (0 0, 200 0)";

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    /// <summary>400 an hour by day with 800 at 18 h, 200 in the evening and 40 at night: 6,520 a day.</summary>
    private static int Quarter(int hour) => hour switch { 18 => 200, >= 7 and < 20 => 100, >= 20 and < 23 => 50, _ => 10 };

    private static string Quarters(string header, Func<DateTime, int, string?> row, int days = 1) => string.Join('\n',
        Enumerable.Range(0, 96 * days).Select(i => row(new DateTime(2025, 3, 20).AddMinutes(15 * i), Quarter(i / 4 % 24)))
            .OfType<string>().Prepend(header));

    private static string Hours(string header, Func<int, int, string> row) =>
        string.Join('\n', Enumerable.Range(0, 24).Select(hour => row(hour, Quarter(hour))).Prepend(header));

    private static string At(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);

    private Outcome Counts(string table, params string[] more) => _work.Job(["traffic", "--counts", _work.Text("A1.csv", table), .. more]);

    private double?[] Values(params string[] names) => [.. names.Select(name => (double?)_work.Summary["ids"]![0]![name])];

    private static IEnumerable<TestCaseData> Layouts() => new Dictionary<string, string>
    {
        ["time and total"] = Quarters("time,count", (at, n) => $"{At(at, "HH:mm")},{n}"),
        ["ranges and a sum"] = Quarters("Hora;Veículos", (at, n) => $"{At(at, "H:mm")} – {At(at.AddMinutes(15), "H:mm")};{n}")
        + "\nTOTAL;6520",
        ["two days"] = Quarters("Data\tHora\tLigeiros\tPesados", (at, n) => $"{At(at, "dd/MM/yyyy")}\t{At(at, "HH:mm:ss")}\t{n - 2}\t2", 2),
        ["end stamps"] = Quarters("timestamp,total,heavy", (at, n) => $"{At(at.AddMinutes(15), "s")},{n},1"),
        ["directions"] =
        Quarters("id,date,time,dir,LV", (at, n) => $"A1,{At(at, "yyyy-MM-dd,HHmm")},N,{n - 3}\nA1,{At(at, "yyyy-MM-dd,HHmm")},S,3"),
        ["class rows"] =
        Quarters("time,class,count", (at, n) => $"{At(at, "h:mm tt")},cars,{n - 3}\n{At(at, "h:mm tt")},vans,2\n{At(at, "h:mm tt")},3,1"),
        ["day fractions"] =
        Quarters("date,time,total", (at, n) => FormattableString.Invariant($"45736,{at.TimeOfDay.TotalDays:0.########},{n}")),
        ["hours"] = Hours("hour,total,% heavy", (hour, n) => $"{hour},{4 * n},10"),
        ["directions and their sum"] = Hours("time,dir,LV", (hour, n) => $"{hour},N,{3 * n}\n{hour},S,{n}\n{hour},Total,{4 * n}"),
        ["both directions only"] = Hours("time,sentido,LV", (hour, n) => $"{hour},Ambos,{4 * n}"),
        ["lanes and their sums"] = Hours("time,dir,lane,LV", (hour, n) =>
            $"{hour},N,1,{n}\n{hour},N,2,{n}\n{hour},N,all,{2 * n}\n{hour},S,all,{2 * n}\n{hour},both,,{4 * n}"),
        ["an hourly rate"] = Quarters("time,flow (veh/h)", (at, n) => $"{At(at, "HH:mm")},{4 * n}"),
        ["a rate in a row of units"] = Quarters("time,LV\nhh:mm,veh/h", (at, n) => $"{At(at, "HH:mm")},{4 * n}"),
        ["a rate in brackets"] = Quarters("time,LV\n[hh:mm],[veh/h]", (at, n) => $"{At(at, "HH:mm")},{4 * n}"),
        ["speeds beside counts"] = Hours("hora,Ligeiros (veíc/h),Ligeiros (km/h)", (hour, n) => $"{hour},{4 * n},50"),
        ["hours from 1"] = Hours("Stunde;Kfz", (hour, n) => $"{hour + 1};{4 * n}"),
        ["units and an id in any case"] = Hours("id,time,LV\n,hh:mm,veh/h", (hour, n) => $"{(hour < 9 ? "Sé" : "SE")},{hour}:00,{4 * n}"),
        ["hour ranges"] = Hours("period,vehicles", (hour, n) => $"{hour}-{hour + 1},{4 * n}"),
        ["quarters across"] = Hours("hour,q1,q2,q3,q4,total,%", (hour, n) => $"{hour},{n},{n},{n},{n},{4 * n},1"),
        ["merged heading"] = Hours("HORA;QUART D'HORA;;;;TOTAL", (hour, n) => $"{hour};{n};{n};{n};{n};{4 * n}"),
        ["hours across"] = $"date,{string.Join(',', Enumerable.Range(0, 24).Select(hour => $"{hour:00}:00"))}\n"
            + $"2025-03-20,{string.Join(',', Enumerable.Range(0, 24).Select(hour => 4 * Quarter(hour)))}",
    }.Select(layout => new TestCaseData(layout.Value).SetArgDisplayNames(layout.Key));

    [TestCaseSource(nameof(Layouts))]
    public void Every_layout_gives_the_same_day(string table)
    {
        Counts(table).ShouldSucceed().Error.Should().NotContain("not read as vehicles");

        Values("TV_D", "TV_E", "TV_N", "daily_total", "total_6_22", "peak_flow").Should().Equal(430.769, 200, 40, 6520, 6040, 800);
        ((string?)_work.Summary["ids"]![0]!["peak_hour"], (int?)_work.Summary["gaps"]).Should().Be(("18:00", 0));
    }

    [Test]
    public void The_reus_counter_gives_its_published_totals()
    {
        // The text has each hour's number, four quarters, total and percentage at the end of a line.
        var text = File.ReadAllText(SharedData.PathOf("sources/reus-traffic-and-nmpb96.txt"));
        var hours = Regex.Matches(text, @"\b(\d\d?) (\d+) (\d+) (\d+) (\d+) ([\d.]+) \d,\d\s*$", RegexOptions.Multiline).Take(24);

        Counts(string.Join('\n', hours.Select(hour => string.Join(';', hour.Groups.Values.Skip(1))).Prepend("HORA;1;2;3;4;TOTAL")))
            .ShouldSucceed();

        Values("daily_total", "total_6_22", "peak_flow", "peak60_flow").Should().Equal(23_848, 22_712, 1950, 1954);
        Values("TV_D", "TV_E", "TV_N").Select(flow => Math.Round(flow!.Value, 1)).Should().Equal(1554.4, 818.7, 148.1);
        ((bool?)_work.Summary["ids"]![0]!["apa_required"]).Should().BeTrue();
    }

    [Test]
    public void A_gap_is_reported_and_never_read_as_zero()
    {
        Counts(Quarters("time,LV", (at, n) => at.Hour == 21 ? null : $"{At(at, "HH:mm")},{(at.Hour == 3 ? "" : n)}"))
            .ShouldWarn("2 gaps", "03:00 to 04:00");

        Values("LV_E", "LV_N", "daily_total").Should().Equal(200, 40, 6520);
        File.ReadAllLines(Path.Combine(_work.Out, "gaps.csv")).Should()
            .Equal("id,from,to,minutes", "A1,03:00,04:00,60", "A1,21:00,22:00,60");
    }

    [Test]
    public void Another_day_fills_a_gap_and_a_half_day_does_not_weigh_twice()
    {
        Counts(Quarters("time,LV", (at, n) => at is { Day: 20, Hour: 18 } or { Day: 21, Hour: > 18 } ? null : $"{At(at, "s")},{n}", 2))
            .ShouldWarn("2025-03-20 18:00");

        Values("daily_total", "coverage_pct").Should().Equal(6520, 100);
    }

    [Test]
    public void Thousands_are_told_from_decimals_by_the_other_counts()
    {
        Counts(Hours("hora;total", (hour, _) => $"{hour};{(hour == 8 ? "1.921" : "900")}")).ShouldSucceed();
        Values("peak_flow").Should().Equal(1921);

        Counts(Hours("hora;total", (hour, _) => $"{hour};{(hour == 8 ? "12.143" : "15")}")).ShouldRefuse("line 10", "thousands");
    }

    [Test]
    public void A_daytime_hour_of_zeros_on_a_busy_road_is_questioned() =>
        Counts(Hours("hour,LV", (hour, n) => $"{hour},{(hour == 9 ? 0 : n)}")).ShouldWarn("no vehicle", "09:00");

    [Test]
    public void A_period_that_was_not_counted_has_no_flow()
    {
        Counts(Quarters("time,LV", (at, n) => at.Hour is >= 7 and < 21 ? $"{At(at, "HH:mm")},{n}" : null)).ShouldWarn("--min-coverage");

        Values("LV_D", "LV_E", "LV_N", "daily_total").Should().Equal(430.769, null, null, null);
    }

    [TestCase("time,LV\n10:00,5\n10:15,many", "line 3", "not a number")]
    [TestCase("time,LV\n10:00,5\n10:15,-1", "line 3", "negative")]
    [TestCase("time,LV\n10:00,5\n10:15,6\n10:15,7", "line 4", "line 3")]
    [TestCase("time,LV\n10:00,5\n10:15,6\n10:30,7\n10:37,7", "line 5", "15-minute")]
    [TestCase("time,class,count\n10:00,tractor,5\n10:15,LV,5", "line 2", "LV, MV, HGV")]
    [TestCase("when,a,b\n10:00,5,6", "when, a, b", "--columns")]
    public void A_wrong_count_is_named(string table, params string[] texts) => Counts(table).ShouldRefuse(["A1.csv", .. texts]);

    [Test]
    public void Flows_join_roads_by_id_and_feed_the_emission()
    {
        var roads = _work.Layer("roads.gpkg", ["code", "SPEED", "MV_D"], [Line, "007", 70, 5], [Line, "8", 70, null]);
        var table = Quarters("station,time,a,b,lorries", (at, n) => $"7,{At(at, "HH:mm")},{n - 5},5,{n / 10}\n9,{At(at, "HH:mm")},1,1,1");

        var outcome = Counts(table, "--roads", roads, "--id-field", "code", "--columns", "LV=a+b");

        outcome.ShouldWarn("on no road", ": 9");
        outcome.ShouldWarn("1 roads have no traffic", "features 2");
        new[] { "LV_E", "HGV_N", "MV_D", "apa_required" }.Select(field => _work.Column("roads.gpkg", field)[0]).Should()
            .Equal(200.0, 4.0, null, false);
        Workspace.Run("emission", "--roads", Path.Combine(_work.Out, "roads.gpkg"), "--out", _work.PathOf("emission")).ShouldSucceed();
    }

    [TestCase("--shares", "65,15,20")]
    [TestCase("--profile", "period;share\nday;65 %\nevening;15 %\nnight;20 %")]
    [TestCase("--profile", null)]
    public void Daily_traffic_is_spread_by_a_profile(string option, string? profile)
    {
        var roads = _work.Layer("roads.gpkg", ["TMDA", "heavy_pct"], [Line, 10_000, 10], [Line, 8000, null]);
        profile ??= Hours("hour,%", (hour, _) => $"{hour},{(hour is >= 7 and < 23 ? "5" : "2.5")}");

        _work.Job("traffic", "--roads", roads, option, option == "--shares" ? profile : _work.Text("profile.csv", profile),
            "--heavy-percent", "5").ShouldSucceed();

        _work.Column("roads.gpkg", "LV_D").Should().Equal(450.0, 380.0);
        _work.Column("roads.gpkg", "HGV_N").Should().Equal(25.0, 10.0);
        _work.Column("roads.gpkg", "apa_required").Should().Equal(true, false);
    }

    [Test]
    public void A_daily_table_takes_each_class_s_own_shape()
    {
        var profile = _work.Text("profile.csv", Hours("hour,LV,HGV", (hour, _) => $"{hour},1,{(hour is >= 7 and < 20 ? 1 : 0)}"));

        _work.Job("traffic", "--daily", _work.Text("daily.csv", "id,AADT,HGV_24\nA,2530,130"), "--profile", profile).ShouldSucceed();

        Values("LV_D", "LV_N", "HGV_D", "HGV_N").Should().Equal(100, 100, 10, 0);
    }

    [Test]
    public void Percentages_of_classes_are_not_counts()
    {
        Counts(Hours("time,total,Ligeiros (%),Pesados (%)", (hour, _) => $"{hour},1000,92,8")).ShouldSucceed();

        Values("LV_D", "HGV_D").Should().Equal(920, 80);
    }

    [TestCase("time,total,heavy_pct", "100,0.08", "multiply the column by 100")]
    [TestCase("time,LV,heavy_pct", "100,8", "heavy_pct is not used")]
    [TestCase("time,count,volume", "60,40", "not read as vehicles: volume")]
    public void A_doubtful_column_gets_a_warning(string header, string cells, string warning) =>
        Counts(Hours(header, (hour, _) => $"{hour},{cells}")).ShouldSucceed().Error.Should().Contain(warning);

    [Test]
    public void Counts_that_cannot_be_told_apart_are_refused()
    {
        Counts(Hours("time,count,count", (hour, _) => $"{hour},60,40")).ShouldRefuse("two columns named 'count'");
        Counts(Hours("time,dir,LV", (hour, _) => $"{hour},N,60\n{hour},S,40\n{hour},,100")).ShouldRefuse("line 4", "dir", "'both'");
    }

    // Of 1,000 heavy vehicles a day, 40 % pass in the night's 8 hours; of 9,000 light ones, 8 %.
    [TestCase("period,LV (%),HGV (%)\nday,80,50\nevening,12,10\nnight,8,40")]
    [TestCase("period,cars,vans,HGV\nday,70,10,50\nevening,10,2,10\nnight,2,6,40")]
    [TestCase("period,total,heavy_pct\nday,8000,5\nevening,1200,0\nnight,800,33.333333")]
    [TestCase("share,HGV,period\n-,-,\n80,50,day\n12,10,evening\n8,40,night")]
    public void Each_class_takes_its_own_shape_from_a_profile(string profile)
    {
        _work.Job("traffic", "--daily", _work.Text("daily.csv", "id,daily,heavy_pct\nA,10000,10"), "--profile",
            _work.Text("profile.csv", profile)).ShouldSucceed();

        Values("LV_N", "HGV_N").Should().Equal(90, 50);
    }

    [Test]
    public void Two_periods_become_three_by_section_5()
    {
        var roads = _work.Layer("roads.gpkg", ["LV_D", "LV_N", "LV_SPD_D"], [Line, 900, 150, 50]);
        var sources =
            _work.Layer("plant.gpkg", ["LWD500", "LWN500", "PCIP"], ["POINT (0 0)", 100, 90, "sim"], ["POINT (5 5)", 100, null, null]);

        _work.Job("traffic", "--roads", roads, "--sources", sources).ShouldSucceed();

        new[] { "LV_D", "LV_E", "LV_N", "LV_SPD_E" }.Select(field => _work.Column("roads.gpkg", field)[0]).Should()
            .Equal(900.0, 650.0, 150.0, 50.0);
        _work.Column("sources.gpkg", "LWE500").Should().Equal(98.451, 98.239); // 100 + 10 lg 0.7 and 100 + 10 lg(2/3)
        _work.Column("sources.gpkg", "apa_required").Should().Equal(true, false);
    }

    [Test]
    public void A_railway_must_be_mapped_from_30000_trains_a_year()
    {
        var rails = _work.Layer("rails.gpkg", ["section"], [Line, "A"], [Line, "B"]);
        var trains = _work.Text("trains.csv", "section,train,day,evening,night\n*,s-bahn,60,12,10\nB,ice1,1,0,0");

        _work.Job("traffic", "--rails", rails, "--trains", trains).ShouldSucceed();

        _work.Column("rails.gpkg", "trains_year").Should().Equal(29_930.0, 30_295.0);
        _work.Column("rails.gpkg", "apa_required").Should().Equal(false, true);
    }
}
