using ClosedXML.Excel;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Tests.Records;

public class HeadingTests : RecordsFixture
{
    private static readonly Dictionary<string, Column> Columns = new()
    {
        ["height"] = new("height|altura", Quantity.Length),
        ["speed"] = new("speed|velocidade", Quantity.Speed),
        ["flow"] = new("LV_D", Quantity.HourlyFlow),
        ["daily"] = new("daily", Quantity.DailyFlow),
        ["percent"] = new("heavy|pesados", Quantity.Percent),
        ["fraction"] = new("share", Quantity.Fraction),
        ["slope"] = new("slope", Quantity.Slope),
        ["temp"] = new("temp", Quantity.Temperature),
        ["level"] = new("lden", Quantity.Level),
        ["band"] = new("LWD63", Quantity.BandLevel),
        ["count"] = new("residents", Quantity.Count),
    };

    // A foot is 0.3048 m and a mile 1,609.344 m, by definition.
    [TestCase("height", "height (m)", "10", 10)]
    [TestCase("height", "Height [ft]", "10", 3.048)]
    [TestCase("height", "Altura (cm)", "150", 1.5)]
    [TestCase("height", "altura em metros", "10", 10)]
    [TestCase("height", "height_ft", "10", 3.048)]
    [TestCase("height", "HeightFt", "10", 3.048)]
    [TestCase("height", "height in feet", "10", 3.048)]
    [TestCase("height", "height, ft", "10", 3.048)]
    [TestCase("height", "height/ft", "10", 3.048)]
    [TestCase("height", "height (ft above ground)", "10", 3.048)]
    [TestCase("height", "height (approx.) [ft]", "10", 3.048)]
    [TestCase("height", "height (in)", "100", 2.54)]
    [TestCase("height", "height (max)", "10", 10)]
    [TestCase("height", "height (m)", "10 ft", 3.048)]
    [TestCase("height", "height", "10'", 3.048)]
    [TestCase("height", "height", "7,5m", 7.5)]
    [TestCase("speed", "speed (mph)", "50", 80.4672)]
    [TestCase("speed", "SPEED_MPH", "50", 80.4672)]
    [TestCase("speed", "speed", "50 mph", 80.4672)]
    [TestCase("speed", "Velocidade (m/s)", "10", 36)]
    [TestCase("speed", "speed_m_s", "10", 36)]
    [TestCase("speed", "speed [m s-1]", "10", 36)]
    [TestCase("speed", "speed (miles per hour)", "50", 80.4672)]
    [TestCase("speed", "speed km/h", "50", 50)]
    [TestCase("speed", "speed_km_h", "50", 50)]
    [TestCase("flow", "LV_D (veh/h)", "100", 100)]
    [TestCase("flow", "LV_D/h", "100", 100)]
    [TestCase("flow", "LV_D_vph", "100", 100)]
    [TestCase("flow", "LV_D (veículos por hora)", "100", 100)]
    [TestCase("flow", "LV_D [veh/15 min]", "100", 400)]
    [TestCase("flow", "LV_D (15 min)", "100", 400)]
    [TestCase("flow", "LV_D (veh/13h)", "1300", 100)]
    [TestCase("daily", "daily (veh/24h)", "2400", 2400)]
    [TestCase("daily", "daily (veh/year)", "730000", 2000)]
    [TestCase("daily", "daily (1000 veh/day)", "12", 12000)]
    [TestCase("percent", "% pesados", "8,5", 8.5)]
    [TestCase("percent", "Pesados %", "8,5", 8.5)]
    [TestCase("percent", "perc_pesados", "8,5", 8.5)]
    [TestCase("percent", "heavy (fraction)", "0.08", 8)]
    [TestCase("fraction", "share (%)", "20", 0.2)]
    [TestCase("fraction", "share_pct", "20", 0.2)]
    [TestCase("fraction", "share", "20 %", 0.2)]
    [TestCase("slope", "slope (°)", "45", 100)]
    [TestCase("slope", "slope (‰)", "25", 2.5)]
    [TestCase("slope", "slope [m/m]", "0.05", 5)]
    [TestCase("temp", "temp (°F)", "68", 20)]
    [TestCase("temp", "temp_K", "293.15", 20)]
    [TestCase("level", "Lden dB(A)", "60", 60)]
    [TestCase("level", "Lden (dB(A))", "60", 60)]
    [TestCase("level", "Lden (24 h)", "60", 60)]
    [TestCase("level", "L_den", "60 dBA", 60)]
    [TestCase("band", "LWD63 (dB/m)", "60", 60)]
    [TestCase("count", "residents (thousands)", "1.5", 1500)]
    public void A_unit_is_converted_in_a_table_and_in_a_layer(string column, string heading, string cell, double expected)
    {
        foreach (var records in Both(heading, cell))
        {
            Read(records, column).Should().BeApproximately(expected, 1e-9);
        }
    }

    [TestCase("height", "height (km/h)")]
    [TestCase("height", "height (floors)")]
    [TestCase("height", "height (varas)")]
    [TestCase("speed", "speed (m)")]
    [TestCase("speed", "speed (furlongs/fortnight)")]
    [TestCase("flow", "LV_D (veh/day)")]
    [TestCase("flow", "LV_D_vpd")]
    [TestCase("flow", "LV_D (%)")]
    [TestCase("flow", "LV_D (pcu/h)")]
    [TestCase("daily", "daily (veh/h)")]
    [TestCase("daily", "daily (k)")]
    [TestCase("level", "Lden dB(C)")]
    [TestCase("band", "LWD63 [dBA]")]
    [TestCase("count", "residents (%)")]
    [TestCase("count", "residents (hab/km²)")]
    public void A_unit_that_cannot_be_converted_is_refused(string column, string heading)
    {
        foreach (var records in Both(heading, "10"))
        {
            FluentActions.Invoking(() => Read(records, column)).Should().Throw<InputException>().WithMessage($"*'{heading}' must be*");
        }
    }

    [Test]
    public void The_recipe_for_a_reader_works()
    {
        var path = Scene.Text("roads.csv", "id;Largura (cm)\nA;700");
        var context = Context;

        var width = new Column("WIDTH|largura", Quantity.Length);
        var table = Table.Open(path, context, width.Names);
        var column = table.Find(width);
        table.WarnOfLookAlikes(context);
        var metres = table.Rows.Select(row => table.Number(row, column, width.Quantity));

        metres.Should().Equal(7);
    }

    [Test]
    public void A_row_of_units_is_heeded_when_the_table_becomes_a_layer()
    {
        var layer = Layers.Read(Scene.Text("t.csv", "x;y;height\nkm;km;ft\n1;2;10"), Context);

        Read(new LayerRecords(layer), "height").Should().BeApproximately(3.048, 1e-9);
        layer.Features[0].Geometry!.AsText().Should().Be("POINT (1000 2000)");
    }

    [Test]
    public void A_comma_in_a_table_of_commas_is_not_taken_for_a_decimal_mark_when_it_becomes_a_layer()
    {
        var records = new LayerRecords(Layers.Read(Scene.Text("t.csv", "x,y,height\n1,2,\"1,500\""), Context));

        FluentActions.Invoking(() => Read(records, "height")).Should().Throw<InputException>().WithMessage("*line 2*thousands*");
    }

    [Test]
    public void A_cell_shown_in_percent_is_read_as_shown()
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet();
        sheet.Cell("A1").InsertData(new object[][] { ["heavy", "share"], [0.085, 0.2] });
        sheet.Range("A2:B2").Style.NumberFormat.Format = "0.0%";
        workbook.SaveAs(Scene.PathOf("t.xlsx"));

        var table = Table.Open(Scene.PathOf("t.xlsx"), Context);

        (Read(table, "percent"), Read(table, "fraction")).Should().Be((8.5, 0.2));
    }

    [TestCase("mic height", true)]
    [TestCase("heigth", true)]
    [TestCase("Altura do microfone (m)", true)]
    [TestCase("altura_min", true)]
    [TestCase("weight", false)]
    [TestCase("height_source", false)]
    [TestCase("year", false)]
    public void A_column_that_looks_like_a_known_one_is_named(string heading, bool isNamed)
    {
        var table = TableOf($"name;{heading}\nA;1.5");

        table.Find(Columns["height"]).Should().Be(-1);
        table.WarnOfLookAlikes(Context);

        Context.Warnings.Count(warning => warning.Contains($"'{heading}' looks like height", StringComparison.Ordinal))
            .Should().Be(isNamed ? 1 : 0);
    }

    [Test]
    public void Of_two_columns_for_one_quantity_the_unread_one_is_named()
    {
        var table = TableOf("height (m);height (ft)\n3;10");

        Read(table, "height").Should().Be(3);
        table.WarnOfLookAlikes(Context);

        Context.Warnings.Should().ContainSingle().Which.Should().Contain("'height (ft)' is not read");
    }

    [TestCase("007", "7", true)]
    [TestCase("7", "7.0", true)]
    [TestCase("01010100101", "'01010100101", true)]
    [TestCase("01010100101", "1.010100101E+9", true)]
    [TestCase("EN 1", "en  1", true)]
    [TestCase("70", "7", false)]
    [TestCase("0302FA", "302FA", false)]
    public void Ids_join_as_a_spreadsheet_leaves_them(string stored, string sought, bool joins) =>
        new IdJoin([stored]).Find(sought).Should().HaveCount(joins ? 1 : 0);

    [Test]
    public void Ids_that_differ_only_by_zeros_stay_apart() => new IdJoin(["01", "1"]).Find("1").Should().Equal(1);

    private static double? Read(RecordSet records, string name) =>
        records.Number(records.Records.First(), records.Find(Columns[name]), Columns[name].Quantity);

    private RecordSet[] Both(string heading, string cell) =>
    [
        TableOf($"id;{heading}\nA;{cell}"),
        new LayerRecords(Layers.Read(Scene.Layer("t.gpkg", [heading], ["POINT (0 0)", cell]), Context)),
    ];
}
