using System.Globalization;
using NoiseGeo.Grids;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Options;

/// <summary>Small files in which every option has something to work on. Nodes are 10 m apart from (0, 0) to (50, 30).</summary>
internal sealed class ProbeScene : Workspace
{
    private static readonly Lattice Nodes = TownWorkspace.Levels.Lattice;

    public ProbeScene()
    {
        MakeGrids();
        MakeTown();
        MakeSources();
        MakeLogs();
        MakeCounts();
    }

    private static string Lines(int count, Func<int, FormattableString> line) =>
        string.Concat(Enumerable.Range(0, count).Select(index => "\n" + line(index).ToString(CultureInfo.InvariantCulture)));

    private void MakeGrids()
    {
        Raster("lden.tif", TownWorkspace.Levels);
        Raster("ln.tif", Grid.FromFunction(Nodes, (x, y) => 42 + x / 2 + y / 10));
        Raster("other.tif", Grid.FromFunction(Nodes, (x, y) => 68 - x / 3 + y / 10));
        Raster("holed.tif", Grid.FromFunction(Nodes, (x, _) => x < 10 ? double.NaN : 45));
        Raster("shifted.tif", Grid.FromFunction(new Lattice(3, 3, 10, 10, 6, 4), (x, _) => 60 + x / 10));
        Tool("gdalbuildvrt", ["-separate", "bands.vrt", "lden.tif", "other.tif"], Root).ShouldSucceed();
        Text("grid.csv", "x,y,lden,ln" + Lines(24, i => $"{i % 6 * 10},{i / 6 * 10},{50 + i % 6 * 5},{44 + i % 6 * 4}"));
        Layer("bands.gpkg", ["DB_LO", "DB_HI"], [Box(0, 0, 20, 30), 55, 60], [Box(20, 0, 35, 30), 60, 65], [Box(35, 0, 50, 30), 65, 70]);
        var wide = new Lattice(-100, -100, 20, 20, 14, 12);
        Raster("dem.tif", Grid.FromFunction(wide, (x, _) => 10 + x / 20));
        Raster("dsm.tif", Grid.FromFunction(wide, (x, _) => 20 + x / 3));
    }

    private void MakeTown()
    {
        // The second lies in two subsections, and the last beyond the grids with no roof altitude.
        Layer("houses.gpkg", ["pisos", "altura", "cota", "cota2", "uso", "moradores", "fogos", "gente"],
            [Box(12, 12, 16, 16), 1, 20, 19, 40, "casa", 3000, 1000, 500],
            [Box(18, 18, 27, 26), 2, 4, 25, 20, "casa", 5000, 2000, 900],
            [Box(32, 2, 36, 6), 3, 7, 30, 25, "loja", 7000, 3000, 100],
            [Box(53, 12, 57, 16), 4, 3, null, null, "casa", 2000, 900, 700]);
        Layer("bgri.gpkg", [.. TownWorkspace.Bgri2021, "codigo", "gente", "casas"],
            [Box(-10, -10, 24, 40), "01010100101", 10_000, 4000, "02020200101", 5000, 900],
            [Box(24, -10, 60, 40), "01010200101", 30_000, 9000, "02020300101", 7000, 800]);
        Text("census.csv", "BGRI2021,N_INDIVIDUOS,N_ALOJAMENTOS_TOTAL,troca\n"
            + "01010100101,700,300,01010200101\n01010200101,900,400,01010100101");
        Layer("west.gpkg", ["name", "outro", "zone", "tipo2"], [Box(-5, -5, 30, 35), "Oeste", "Poente", "sensitive", "mixed"]);
        Layer("corner.gpkg", ["name"], [Box(-5, -5, 15, 15), "Canto"]);
        Layer("places.gpkg", ["name", "outro"], ["POINT (20 10)", "Largo", "Praça"]);
        Layer("contours.gpkg", ["cota", "outra"], ["LINESTRING (-100 -100, -100 140)", 5, 1], ["LINESTRING (160 -100, 160 140)", 15, 9]);
        Layer("spots.gpkg", ["cota", "outra"], ["POINT (20 15)", 14, 3]);
        Layer("measured.gpkg", ["name", "lden", "ln", "outro", "medido", "height"], ["POINT (20 10)", "P1", 60, 52, "Q1", 66, 4]);
        Layer("surveyed.gpkg", ["name", "lden", "ln", "height"], ["POINT (30 10)", "P2", 70, 50, 4]);
        Text("project.json", """{"author": "Câmara"}""");
        Text("profile.json", """{"classes": {"lden": [58, 63]}}""");
        Text("wall.json", """{"elements": [{"id": "wall", "rating": {"rw_db": 50}}]}""");
        Text("door.json", """{"elements": [{"id": "door", "rating": {"rw_db": 30}}]}""");
    }

    private void MakeSources()
    {
        const string Road = "LINESTRING (-40 -8, 90 -8)";
        Layer("roads.gpkg", ["id", "LV_D", "LV_E", "LV_N", "HGV_D", "SPEED", "outro"], [Road, "1", 900, 300, 80, 50, 50, 200]);
        Layer("roads2.gpkg", ["id", "LV_D", "LV_E", "LV_N", "SPEED"], ["LINESTRING (-40 38, 90 38)", "1", 400, 100, 30, 70]);
        Layer("roads3d.gpkg", ["LV_D", "LV_E", "LV_N", "SPEED"], ["LINESTRING Z (-40 -8 12, 90 -8 22)", 900, 300, 80, 50]);
        Layer("rails.gpkg", ["section", "limite"], [Road, "A", 60]);
        Layer("rails2.gpkg", ["section", "VMAX"], ["LINESTRING (-40 38, 90 38)", "A", 80]);
        Text("trains.csv", "section,train,day,evening,night,speed\nA,ic-electric,130,12,16,120");
        Text("trains2.csv", "section,train,day,evening,night,speed\nA,ic-electric,30,2,6,120");
        Layer("yards.gpkg", ["source", "day", "evening", "night"], ["POINT (5 35)", "buffer-older", 100, 10, 10]);
        string[] power = ["LWDA", "LWEA", "LWNA", "outra", "alto"];
        Layer("points.gpkg", [.. power, "DIR_ID"], ["POINT (14 0)", 100, 85, 80, 80, 6, null]);
        Layer("aimed.gpkg", [.. power, "DIR_ID"], ["POINT (5 5)", 100, 85, 80, 80, 6, "horn"]);
        Layer("lines.gpkg", power, ["LINESTRING (0 33, 20 33)", 80, 75, 70, 60, 6]);
        Layer("areas.gpkg", power, [Box(42, 22, 46, 26), 80, 75, 70, 60, 6]);
        Layer("plant.gpkg", ["LWDA", "LWNA", "AIA"], ["POINT (5 5)", 100, 90, 1]);
        Text("horn.csv", "DIR_ID,AZIMUTH,ELEVATION,D\nhorn,0,0,0\nhorn,180,0,-10");
        Text("horn2.csv", "DIR_ID,AZIMUTH,ELEVATION,D\nhorn,0,0,-10\nhorn,180,0,0");
        Layer("barriers.gpkg", ["HEIGHT", "alto"], ["LINESTRING (0 8, 20 8)", 3, 6]);
        Layer("barriers3d.gpkg", ["id"], ["LINESTRING Z (0 8 14, 20 8 14)", 1]);
        Layer("ground.gpkg", ["G", "outro", "WATER"], [Box(-20, -5, 40, 18), 1.0, 0.3, 1]);
        Layer("terrain.gpkg", ["id"], ["LINESTRING Z (-100 -100 0, -100 140 0)", 1], ["LINESTRING Z (160 -100 20, 160 140 8)", 2]);
        Layer("receivers.gpkg", ["name"], ["POINT (14 20)", "A"], ["POINT (34 -2)", "B"], ["POINT (45 29)", "C"]);
        Layer("receivers2.gpkg", ["name"], ["POINT (4 28)", "D"]);
        var houses = $"--buildings={PathOf("houses.gpkg")}";
        Run("map", "--roads", PathOf("roads.gpkg"), houses, "--floors-field=pisos", "--facades", "--out", Out).ShouldSucceed();
        File.Copy(PathOf("out/facades.gpkg"), PathOf("facades.gpkg"));
    }

    private void MakeLogs()
    {
        const string Octaves = "LZeq 63Hz,LZeq 125Hz,LZeq 250Hz,LZeq 500Hz,LZeq 1kHz,LZeq 2kHz,LZeq 4kHz,LZeq 8kHz";
        static string Clock(int row) => row < 10 ? $"08:0{row}" : $"23:0{row - 10}";
        static string Spectrum(int level) => string.Join(',', Enumerable.Range(0, 8).Select(band => level - 3 * band));
        Text("day.csv", "time,LAeq,outro,overload" + Lines(24, i => $"2025-03-21 {i:00}:00,{50 + i},{40 + i},{(i == 9 ? 1 : 0)}"));
        Text("day2.csv", "time,LAeq" + Lines(24, i => $"2025-03-21 {i:00}:00,{38 + i % 5}"));
        Text("night.csv", "time,LAeq,LAFmax" + Lines(20, i => $"2025-03-21 {Clock(i)},{62 + i % 3},66"));
        Text("clocks.csv", "time,LAeq,outra" + Lines(24, i => $"2025-03-21T{i:00}:00Z,{50 + i},2025-04-03 {(i + 5) % 24:00}:00"));
        Text("dates.csv", "time,LAeq" + Lines(48, i => $"0{3 + i / 24}/04/2025 {i % 24:00}:00,{50 + i % 24}"));
        Text("readings.csv", "LAeq" + Lines(5, i => $"{60 + i}"));
        Text("bands.csv", "time,LAeq," + Octaves + Lines(20, i => $"2025-03-21 {Clock(i)},55,{Spectrum(62)}"));
        Text("quiet.csv", "time,LAeq," + Octaves + Lines(20, i => $"2025-03-21 {Clock(i)},35,{Spectrum(42)}"));
        Text("exclusions.csv", "start,end\n2025-03-21 23:00,2025-03-21 23:05\n2025-03-21 03:00,2025-03-21 05:00\n"
            + "2025-04-03 03:00,2025-04-03 05:00");
        Text("weather.csv", "time,wind" + Lines(144, i => $"2025-03-21 {i / 6:00}:{i % 6}0,{(i is 60 or 138 ? 9 : i % 4)}"));
        Text("details.json", """{"client": "Câmara"}""");
        Layer("survey.gpkg", ["name", "log", "zone"], ["POINT (0 0)", "P1", "day.csv", "sensitive"]);
        Layer("survey2.gpkg", ["name", "log"], ["POINT (0 0)", "P2", "day2.csv"]);
    }

    private void MakeCounts()
    {
        // A third of the evening is missing.
        var hours = Enumerable.Range(0, 24).Except([21]).ToList();
        Text("counts.csv", "id,date,time,total,outro" + Lines(hours.Count, i => $"1,03/04/2025,{hours[i]:00}:00,{100 + 10 * i},7"));
        Text("classes.csv", "id,date,time,light,heavy" + Lines(hours.Count, i => $"1,2025-03-21,{hours[i]:00}:00,{300 + i},20"));
        Text("utc.csv", "time,total" + Lines(hours.Count, i => $"2025-03-21T{hours[i]:00}:00Z,{100 + 10 * i}"));
        Text("daily.csv", "id,daily,outro,via\n1,10000,4000,2");
        Text("shape.csv", "period,share\nday,70\nevening,20\nnight,10");
        Layer("totals.gpkg", ["id", "TMDA", "outro", "via"], ["LINESTRING (0 0, 50 0)", "1", 9000, 300, "2"],
            ["LINESTRING (0 9, 50 9)", "2", 5000, 200, "1"]);
    }
}
