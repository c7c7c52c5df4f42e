using System.Globalization;
using System.IO.Compression;
using System.Text;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Emission;

/// <summary>Headings, units, zones and filters in tables of traffic.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class TrafficReadingTests : IDisposable
{
    private static readonly DateTime July = new(2025, 7, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly Workspace _work = new();

    public void Dispose() => _work.Dispose();

    /// <summary>A row for each hour, which the format has as {0} and the next as {1}.</summary>
    private static string Hours(string header, params string[] rows) => string.Join('\n', rows
        .SelectMany(row => Enumerable.Range(0, 24).Select(hour => string.Format(CultureInfo.InvariantCulture, row, hour, hour + 1)))
        .Prepend(header));

    /// <summary>A July day with 10 vehicles an hour in Lisbon's night, from 22 to 6 h UTC, and 100 otherwise.</summary>
    private static string Zoned(string header, string stamp, int hoursAhead) => string.Join('\n', Enumerable.Range(0, 24)
        .Select(hour => July.AddHours(hour))
        .Select(utc => string.Format(CultureInfo.InvariantCulture, stamp, utc.AddHours(hoursAhead),
            (utc - DateTime.UnixEpoch).TotalSeconds, utc.AddHours(hoursAhead + 1)) + (utc.Hour is < 6 or >= 22 ? ",10" : ",100"))
        .Prepend(header));

    private Outcome Counts(string table, params string[] more) => _work.Job(["traffic", "--counts", _work.Text("A1.csv", table), .. more]);

    private Outcome Daily(string table, params string[] more) =>
        _work.Job(["traffic", "--daily", _work.Text("daily.csv", table), .. more.Length > 0 ? more : ["--shares", "65,15,20"]]);

    private double?[] Values(params string[] names) => [.. names.Select(name => (double?)_work.Summary["ids"]![0]![name])];

    private void ShouldBeQuiet(Outcome outcome)
    {
        outcome.ShouldSucceed();
        _work.Summary["warnings"]!.Values<string>().Should().BeEmpty();
    }

    [TestCase("time,LV", "{0:s}Z", 0)]
    [TestCase("time,LV", "{0:yyyy-MM-dd HH:mm} GMT", 0)]
    [TestCase("time,LV", "{0:yyyy-MM-dd HH:mm}-03:00", -3)]
    [TestCase("time,LV", "{1}", 0)]
    [TestCase("timestamp_utc,LV", "{0:s}", 0)]
    [TestCase("end (UTC),LV", "{2:s}", 0)]
    [TestCase("date,Hour (CEST),LV", "{0:yyyy-MM-dd,%H}", 2)]
    [TestCase("date,time,LV", "{0:yyyy-MM-dd,HH:mm}-{2:HH:mm} UTC", 0)]
    [TestCase("date,time,LV\n,UTC,veh/h", "{0:yyyy-MM-dd,HH:mm}", 0)]
    [TestCase("time,time zone,LV", "{0:s},America/Sao_Paulo", -3)]
    [TestCase("time,utc_offset,LV", "{0:s},2", 2)]
    [TestCase("Time zone: UTC\ndate,time,LV", "{0:yyyy-MM-dd,HH:mm}", 0)]
    public void Counts_are_moved_to_the_site_s_clock(string header, string stamp, int hoursAhead)
    {
        ShouldBeQuiet(Counts(Zoned(header, stamp, hoursAhead), "--time-zone", "Europe/Lisbon"));
        Values("LV_D", "LV_E", "LV_N").Should().Equal(100, 100, 10);
    }

    [Test]
    public void Counts_left_in_UTC_are_reported_and_local_ones_are_not()
    {
        Counts(Zoned("time,LV", "{0:s}Z", 0)).ShouldWarn("in UTC", "--time-zone");
        ShouldBeQuiet(Counts(Zoned("time,LV", "{0:s}+01:00", 1), "--time-is", "start"));
        Values("LV_N").Should().Equal(10);
    }

    [TestCase("2025-03-29")]
    [TestCase("2025-10-25")]
    public void A_change_of_the_clocks_is_neither_a_gap_nor_a_repeat(DateTime first)
    {
        var rows = Enumerable.Range(0, 72).Select(hour => $"{first.AddHours(hour):s}Z,100");
        ShouldBeQuiet(Counts(string.Join('\n', rows.Prepend("time,LV")), "--time-zone", "Europe/Lisbon"));
        Values("daily_total").Should().Equal(2400);
    }

    [Test]
    public void The_order_of_day_and_month_is_asked_for_only_where_it_changes_the_flows()
    {
        ShouldBeQuiet(Counts(Hours("date,time,LV", "03/04/2025,{0}:00,100")));
        Values("daily_total").Should().Equal(2400);

        // Lisbon is on summer time on 3 April, and not on 4 March.
        Counts(Hours("date,time (UTC),LV", "03/04/2025,{0}:00,100"), "--time-zone", "Europe/Lisbon")
            .ShouldRefuse("ambiguous", "--date-order");
    }

    [TestCase("Hora;Ligeiros de passageiros;Ligeiros de mercadorias;Pesados", "{0}h;800;100;100")]
    [TestCase("Hora;Ligeiros de passageiros;Ligeiros de mercadorias;Ligeiros;Pesados de mercadorias", "{0}h;800;100;900;100")]
    [TestCase("time;cars;vans;light;HGV", "{0};800;100;900;100")]
    [TestCase("Hora;Total;% pesados", "{0};1000;10")]
    [TestCase("Hora;Total;Percentagem de pesados", "{0};1000;10")]
    [TestCase("time;total;heavy (fraction)", "{0};1000;0,1")]
    [TestCase("time;total;heavy_share", "{0};1000;0,1")]
    [TestCase("time;LV (veh/15 min);HGV_vph", "{0};225;100")]
    [TestCase("time;LV;HGV\nhh:mm;veh/min;veh/h", "{0}:00;15;100")]
    [TestCase("time;LV;HGV;LV (mph)", "{0};900;100;30")]
    [TestCase("id;Date;TimeFrom;TimeTo;LV;HGV", "A;14.05.2024;{0}:00;{1}:00;900;100")]
    [TestCase("Tag der Zählung;Messbeginn;LV;HGV", "14.05.2024;{0}:00;900;100")]
    [TestCase("Dia;Data;Horário;Hora;Duração;LV;HGV", "terça;2024-05-14;manhã;{0}:00;1;900;100")]
    [TestCase("fid;time;LV;HGV", "{1};{0};900;100")]
    [TestCase("date;weekday;time;LV;HGV;notes", "2024-05-14;Tue;{0}:00;900;100;note {0}")]
    public void Every_heading_gives_the_same_flows(string header, string row)
    {
        ShouldBeQuiet(Counts(Hours(header, row)));
        Values("LV_D", "HGV_N", "daily_total").Should().Equal(900, 100, 24_000);
    }

    [Test]
    public void A_part_that_its_class_may_already_hold_is_named_and_not_added()
    {
        Counts(Hours("Hora;Ligeiros;Ligeiros de mercadorias", "{0};900;100")).ShouldWarn("not read as vehicles: Ligeiros de mercadorias");
        Values("LV_D").Should().Equal(900);
    }

    [TestCase("time,LV (veh/day)", "{0},2400", "LV (veh/day)")]
    [TestCase("time,Total_pcu", "{0},100", "'pcu' cannot be converted")]
    [TestCase("time,LV (pcu/h)", "{0},100", "pcu/h")]
    [TestCase("id,date,slot,LV", "A,2024-05-14,s{0},100", "no column was found for the time")]
    public void What_cannot_be_read_is_refused_by_its_cause(string header, string row, string cause) =>
        Counts(Hours(header, row)).ShouldRefuse("A1.csv", cause);

    [TestCase("from,to,LV", "{0}:00,{0}:15,25")]
    [TestCase("from,to,LV", "{0}:00,{0}:14,25")]
    [TestCase("time,duration (s),LV", "{0}:00,900,25")]
    [TestCase("time,duration,LV", "{0}:00,0.25,25")]
    [TestCase("time,interval (min),LV", "{0}:00,15,25")]
    public void A_quarter_counted_in_each_hour_is_not_that_hour_s_count(string header, string row)
    {
        Counts(Hours(header, row), "--min-coverage", "20").ShouldWarn("gaps");
        Values("LV_D", "coverage_pct").Should().Equal(100, 25);
    }

    [Test]
    public void A_time_whose_heading_says_end_ends_its_interval([Values("Ending", "PeriodEnd", "Fim do período")] string heading)
    {
        // The hours that end from 8 to 20 h are the day.
        var rows = Enumerable.Range(0, 24).Select(hour => $"{hour}:00,{(hour is >= 8 and <= 20 ? 500 : 10)}");
        ShouldBeQuiet(Counts(string.Join('\n', rows.Prepend($"{heading},LV"))));
        Values("LV_D", "LV_E", "LV_N").Should().Equal(500, 10, 10);
    }

    [TestCase("LV (< 7,5 m);HGV (7,5-12 m)")]
    [TestCase("LV (cars/vans);HGV (trucks/buses)")]
    [TestCase("LV (N/S);HGV (E/W)")]
    public void Brackets_that_say_what_is_counted_hold_no_unit(string classes)
    {
        ShouldBeQuiet(Counts(Hours("time;" + classes, "{0}:00;500;50")));
        Values("LV_D", "HGV_D").Should().Equal(500, 50);
    }

    [Test]
    public void An_hourly_flow_is_a_rate_in_quarters_too()
    {
        ShouldBeQuiet(Counts(Hours("time,Hourly flow", "{0}:00,500", "{0}:15,500", "{0}:30,500", "{0}:45,500"), "--heavy-percent", "0"));
        Values("daily_total").Should().Equal(12_000);
    }

    [Test]
    public void Roads_named_in_a_column_stay_apart([Values("Arruamento", "Via", "SiteName", "mq_name")] string heading)
    {
        ShouldBeQuiet(Counts(Hours($"{heading};Data;Hora;LV", "Larga;14/05/2024;{0}:00;650", "Estreita;15/05/2024;{0}:00;20")));
        _work.Summary["ids"]!.Select(id => (double)id["daily_total"]!).Should().Equal(15_600, 480);
    }

    [TestCase("Artéria,date,time,LV", "Larga", "Estreita", "'Artéria' varies (Larga, Estreita)")]
    [TestCase("Nome,date,time,LV", "101", "102", "'Nome' varies (101, 102)")]
    [TestCase("road,site,date,time,LV", "N1,101", "N1,102", "'site' varies (101, 102)")]
    public void An_unread_column_that_varies_is_named(string header, string first, string second, string warning) =>
        Counts(Hours(header, first + ",2024-05-14,{0}:00,650", second + ",2024-05-15,{0}:00,20")).ShouldWarn(warning);

    [Test]
    public void A_filter_chooses_rows_of_a_packed_table()
    {
        var table = Hours("date,time,LV,weather", "2024-05-14,{0}:00,1000,dry", "2024-05-15,{0}:00,200,snow");
        var path = _work.PathOf("A1.csv.gz");
        using (var packed = new GZipStream(File.Create(path), CompressionLevel.Fastest))
        {
            packed.Write(Encoding.UTF8.GetBytes(table));
        }

        ShouldBeQuiet(_work.Job("traffic", "--counts", path + "|subset=weather='dry'"));

        Values("daily_total").Should().Equal(24_000);
        ((string?)_work.Summary["ids"]![0]!["id"]).Should().Be("A1");
    }

    // 10,400 a day with 10 % heavy and 65 % in 13 hours: 468 light and 52 heavy vehicles an hour.
    [TestCase("id;TMDA;% pesados\nA;10400;10")]
    [TestCase("id;TMDA;Pesados (%)\nA;10400;10")]
    [TestCase("Troço;TMDA;TMDA pesados\nA;10400;1040")]
    [TestCase("id;AADT (thousands);HGV (fraction)\nA;10,4;0,1")]
    [TestCase("id;AADT (thousand vehicles/day);SV-Anteil [%]\nA;10,4;10")]
    [TestCase("id;TMDA (10³ veíc/dia);% pesados\nA;10,4;10")]
    [TestCase("id;TMDA (milhares de veículos);% pesados\nA;10,4;10")]
    [TestCase("id;TMDA;% pesados;TMDA motos\nA;10400;10;0")]
    [TestCase("id;daily (veh/year);heavy_pct\nA;3796000;10")]
    public void Every_heading_gives_the_same_daily_traffic(string table)
    {
        ShouldBeQuiet(Daily(table));
        Values("LV_D", "HGV_D").Should().Equal(468, 52);
    }

    [Test]
    public void Daily_columns_in_doubt_are_named()
    {
        Daily("id;TMDA;Pesados\nA;10400;1040").ShouldWarn("'Pesados' looks like HGV_24");
        Daily("id;TMDA;% pes.\nA;10400;10").ShouldWarn("not read: % pes.");
        Daily("id;TMDA;% pesados;% motos\nA;10400;10;2").ShouldWarn("not read: % motos");
        Daily("id;daily (veh/h)\nA;400").ShouldRefuse("vehicles a day");
    }

    [Test]
    public void The_units_of_a_road_s_own_fields_are_converted()
    {
        var roads = _work.Layer("roads.gpkg", ["LV_D (veh/15min)", "LV_N", "LV_SPD_D (mph)"], ["LINESTRING (0 0, 200 0)", 225, 150, 30]);

        _work.Job("traffic", "--roads", roads).ShouldSucceed();

        _work.Column("roads.gpkg", "LV_E").Should().Equal(650.0);
        _work.Column("roads.gpkg", "LV_D_in (veh/15min)").Should().HaveCount(1);
        ((double)_work.Column("roads.gpkg", "LV_SPD_E")[0]!).Should().BeApproximately(48.28, 0.005);
    }

    [Test]
    public void Fields_that_only_a_map_reads_are_left_to_it()
    {
        var roads = _work.Layer("roads.gpkg", ["LV_D", "LV_N", "surface"], ["LINESTRING (0 0, 200 0)", 900, 150, "sett"]);

        ShouldBeQuiet(_work.Job("traffic", "--roads", roads));
        _work.Job("traffic", "--roads", roads, "--road-fields", "PVMT=surface").ShouldWarn("PVMT=surface has no effect");
    }

    [Test]
    public void A_profile_of_hourly_rates_is_weighted_by_each_period_s_length()
    {
        // 13 × 100 + 3 × 60 + 8 × 20 = 1,640 a day.
        var profile = _work.Text("profile.csv", "period,total (veh/h)\nday,100\nevening,60\nnight,20");
        ShouldBeQuiet(Daily("id,daily,heavy_pct\nA,16400,0", "--profile", profile));
        Values("LV_D", "LV_E", "LV_N").Should().Equal(1000, 600, 200);
    }
}
