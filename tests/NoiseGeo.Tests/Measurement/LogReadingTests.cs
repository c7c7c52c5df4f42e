using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;

namespace NoiseGeo.Tests.Measurement;

/// <summary>Units, filters, code pages and packing in logs. Each test keeps a sample of 60 dB and one of 50 dB: 57.40 dB.</summary>
internal sealed class LogReadingTests : MeasureFixture
{
    private static readonly DateTime Ten = Friday.AddHours(10);

    private static readonly string Loud = "time,LAeq\n" + Rows(Ten, 60, [60, 90, 50]);

    private string Packed(string name, string text, Encoding? encoding = null)
    {
        using var packed = new GZipStream(File.Create(Work.PathOf(name)), CompressionLevel.Fastest);
        packed.Write((encoding ?? Encoding.UTF8).GetBytes(text));
        return Work.PathOf(name);
    }

    // Just under and just over 5 m/s.
    [TestCase("wind (m/s)", "4.9", "5.1")]
    [TestCase("Wind speed (10 m)", "4.9", "5.1")]
    [TestCase("wind_speed_10m (km/h)", "17.9", "18.1")]
    [TestCase("wind km/h avg", "17.9", "18.1")]
    [TestCase("Vento [km h-1]", "17.9", "18.1")]
    [TestCase("windspeedmph", "11.1", "11.3")]
    [TestCase("Wind (miles per hour)", "11.1", "11.3")]
    [TestCase("wind_kts", "9.7", "9.8")]
    [TestCase("wind (ft/s)", "16.3", "16.5")]
    [TestCase("wind", "17.9 km/h", "11.3 mph")]
    [TestCase("rain", "0.00 in", "0.01 in")]
    public void The_weather_s_unit_is_converted(string heading, string good, string bad)
    {
        Measure($"time,LAeq,{heading}\n" + Rows(Ten, 60, [$"60,{good}", $"90,{bad}", $"50,{good}"])).ShouldSucceed();
        Level("laeq").Should().Be(57.40);

        Measure(Loud, "--weather", Work.Text("weather.csv", $"time,{heading}\n" + Rows(Ten, 60, [good, bad, good]))).ShouldSucceed();
        Level("laeq").Should().Be(57.40);
    }

    [TestCase("wind (Bft)")]
    [TestCase("wind force")]
    [TestCase("wind (furlongs/fortnight)")]
    [TestCase("duration (samples)")]
    public void A_unit_that_cannot_be_converted_is_refused(string heading) =>
        Measure($"time,LAeq,{heading}\n" + Steady(Ten, 60, 3, "60,3")).ShouldRefuse(heading);

    [TestCase("duration (s)", "900")]
    [TestCase("duration_ms", "900000")]
    [TestCase("Duração [minutos]", "15")]
    [TestCase("duration (hrs)", "0.25")]
    [TestCase("duration (h)", "15 min")]
    public void A_duration_s_unit_is_converted(string heading, string length)
    {
        Measure($"time,{heading},LAeq\n" + Rows(Ten, 3600, [$"{length},60", $"{length},50"])).ShouldSucceed();
        ((double)Work.Summary["coverage"]!["hours"]!).Should().Be(0.5);
    }

    [Test]
    public void Seconds_that_are_as_large_as_day_counts_stay_seconds()
    {
        Measure("Time (s),LAeq\n36000,60\n36900,50\n", "--period", "day").ShouldSucceed();
        ((double)Work.Summary["coverage"]!["hours"]!).Should().Be(0.5);
    }

    [Test]
    public void A_filter_chooses_one_point_of_a_log_with_settings_and_a_total()
    {
        var text = "Model;X1\ntime;Ponto;LAeq\n10:00;A;60,0\n10:00;B;90,0\n10:01;A;50,0\n10:01;B;-.-\n";
        Measure(text).ShouldRefuse("more than one point", "|subset=");

        foreach (var filter in new[] { "Ponto='A'", "LAeq < 70" })
        {
            Work.Job("measure", "--log", Work.Text("log.csv", text) + "|subset=" + filter).ShouldSucceed();
            Level("laeq").Should().Be(57.40);
        }

        Work.Job("measure", "--log", Work.PathOf("log.csv") + "|subset=Ponto='C'").ShouldRefuse("leaves no row");
        Work.Job("measure", "--log", Work.PathOf("log.csv") + "|subset=nonsense((").ShouldRefuse("not understood");
    }

    [Test]
    public void An_unread_column_that_varies_is_named()
    {
        Measure("time,Arruamento,LAeq\n" + Rows(Ten, 60, ["Larga,60", "Estreita,50"])).ShouldWarn("'Arruamento' varies (Larga, Estreita)");
        Measure("time,weekday,status,LAeq\n" + Rows(Ten, 60, ["Mon,OK,60", "Tue,Good,50"]))
            .ShouldSucceed().Error.Should().NotContain("varies");
    }

    [TestCase("time,LAeq\n10:00,60\n10:01,50\nlater,90\n", "line 4")]
    [TestCase("time,LAeq\n,90\n10:00,60\n10:01,50\n", "line 2")]
    public void A_level_with_no_time_is_reported(string text, string line)
    {
        Measure(text).ShouldWarn("a level and no time", line);
        Level("laeq").Should().Be(57.40);
    }

    [Test]
    public void A_weather_column_that_was_not_understood_is_named() =>
        Measure(Loud, "--weather", Work.Text("weather.csv", "time,ff,rain\n" + Steady(Ten, 60, 3, "9,0")))
            .ShouldWarn("no column of wind", "ff");

    [Test]
    public void Every_input_may_be_packed_filtered_and_in_another_code_page()
    {
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        const string Choices = "|encoding=windows-1251|subset=site='Юг'";
        string Both(string header, string south, string north) =>
            $"{header},site\n{south.Replace("\n", ",Юг\n")}{north.Replace("\n", ",Север\n")}";
        Packed("log.gz", Both("time,LAeq", Rows(Ten, 60, [60, 90, 90, 50]), Steady(Ten, 60, 4, 99)), cyrillic);
        var weather = Packed("weather.gz", Both("time,rain", Rows(Ten, 60, [0, 1, 0, 0]), Steady(Ten, 60, 4, 1)), cyrillic);
        var exclusions = Packed("exclusions.gz", Both("start,end", "10:02,10:03\n", "10:00,10:04\n"), cyrillic);
        var points = Packed("points.gz", Both("x,y,log", $"0,0,log.gz{Choices}\n", "9,9,absent.csv\n"), cyrillic);

        Work.Job("measure", "--points", points + Choices, "--crs", "EPSG:3763", "--weather", weather + Choices,
            "--exclusions", exclusions + Choices).ShouldSucceed().Error.Should().NotContain("no effect");

        ((double)Work.Summary["points"]![0]!["levels"]!["laeq"]!).Should().Be(57.40);
    }

    [Test]
    public void Each_input_may_be_a_sheet_of_one_workbook_under_any_name()
    {
        using var book = new XLWorkbook();
        foreach (var (name, text) in new[]
        {
            ("log", "time,LAeq\n" + Rows(Ten, 60, [60, 90, 90, 50])),
            ("weather", "time,rain\n" + Rows(Ten, 60, [0, 1, 0, 0])),
            ("dogs", "start,end\n10:02,10:03"),
        })
        {
            book.AddWorksheet(name).FirstCell().InsertData(text.Trim().Split('\n').Select(line => line.Split(',')));
        }

        book.SaveAs(Work.PathOf("book.xlsx"));
        var path = Work.PathOf("book.dat");
        File.Move(Work.PathOf("book.xlsx"), path);

        Work.Job("measure", "--log", path + "|sheet=log", "--weather", path + "|sheet=weather", "--exclusions", path + "|sheet=dogs")
            .ShouldSucceed();

        Level("laeq").Should().Be(57.40);
    }

    [Test]
    public void A_layer_s_times_keep_their_zone()
    {
        // 06:00 UTC is the first minute of Lisbon's day in July.
        static string Feature(string time, int level) =>
            $$$"""{"type": "Feature", "geometry": null, "properties": {"time": "{{{time}}}", "LAeq": {{{level}}}}}""";
        var layer = Work.Text("log.geojson", $$"""
            {"type": "FeatureCollection",
             "features": [{{Feature("2025-07-01T06:00:00Z", 60)}}, {{Feature("2025-07-01T08:01:00+02:00", 50)}}]}
            """);

        Work.Job("measure", "--log", layer, "--time-zone", "Europe/Lisbon").ShouldSucceed();

        (Level("ld"), Level("ln")).Should().Be((57.40, null));
    }

    [Test]
    public void A_survey_s_fields_have_units_zones_and_look_alikes()
    {
        Work.Text("p.csv", "time,LAeq\n2025-07-01T06:00Z,60\n2025-07-01T06:01Z,50\n");
        var points = Work.Text("points.csv", "x,y,log,Height (cm),time_zone,residual_lvl\n0,0,p.csv,400,Europe/Lisbon,40\n");

        Work.Job("measure", "--points", points, "--crs", "EPSG:3763").ShouldWarn("'residual_lvl' looks like");

        Work.Column("points.gpkg", "height").Should().Equal(4.0);
        Work.Column("points.gpkg", "ld").Should().Equal(57.40);
    }
}
