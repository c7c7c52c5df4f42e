using System.Globalization;
using NoiseGeo.Acoustics;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Measuring;
using NoiseGeo.Measurement;
using NoiseGeo.Tests.Support;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Tests.Measurement;

internal sealed class AssessmentTests : MeasureFixture
{
    private const string Header = "time,LAeq\n";

    private static readonly string[] Nbr = ["--limits", "nbr10151", "--zone", "mixed-residential"];
    private static readonly double[] Thirds = ThirdOctaves.Range(50, 10_000, false);

    private (double? Value, double? Limit, string? Verdict) First =>
        ((double?)FirstCheck["value"], (double?)FirstCheck["limit"], (string?)FirstCheck["verdict"]);

    [TestCase("mixed", 65, "complies")]
    [TestCase("sensível", 55, "fails")]
    public void Article_11_holds_Lden_and_Ln_against_the_zone_and_equal_complies(string zone, double limit, string verdict)
    {
        Measure(Header + WholeDay(Friday, 65, 60, 55), "--zone", zone).ShouldSucceed();
        First.Should().Be((65, limit, verdict));
        ((double)FirstCheck["margin"]!, (string?)FirstCheck["clause"]).Should()
            .Be((limit - 65, limit == 65 ? "RGR art. 11(1)(a)" : "RGR art. 11(1)(b)"));
        ((string?)Work.Summary["verdict"]).Should().Be(verdict);
        Work.Summary["days"]!.Should().ContainSingle().Which.Value<double>("ln").Should().Be(55);
    }

    [Test]
    public void A_void_point_hides_no_failure_at_another()
    {
        var check = new Check { Subject = Phrase.Same("P"), Quantity = "Ln", Clause = Phrase.Same("") };
        Check.Overall([check with { Verdict = Verdict.Void }, check.Compare(56, 55)]).Should().Be(Verdict.Fails);
        Check.Overall([check with { Verdict = Verdict.Void }, check.Compare(55, 55)]).Should().Be(Verdict.Void);
    }

    [Test]
    public void One_stamped_reading_is_not_passed_off_as_a_night() => Measure(Header + "23:10,40\n").ShouldWarn("unknown length");

    [Test]
    public void A_quiet_night_alone_is_no_verdict_on_Lden()
    {
        Measure(Header + Steady(Friday, 60, 60, 40)).ShouldWarn("Ln rests on 60 min");
        ((string?)Work.Summary["verdict"]).Should().Be("indeterminate");
    }

    [TestCase(10, 55, 50, "", 5, 5, "complies")]
    [TestCase(21, 55, 50, "", 5, 4, "fails")]
    [TestCase(2, 53, 50, "--tonal yes --impulsive yes", 9, 3, "fails")]
    [TestCase(10, 58, 50, "--duration-percent 25", 8, 8, "complies")]
    [TestCase(23, 56, 50, "--duration-percent 10", 6, 5, "fails")]
    [TestCase(23, 56, 50, "--duration-percent 10 --ends-by-midnight", 6, 6, "complies")]
    [TestCase(2, 45, 30, "", 45, 45, "exempt")]
    [TestCase(2, 43, 30, "--tonal yes", 16, 3, "fails")]
    [TestCase(2, 27, 20, "--indoors", 27, 27, "exempt")]
    [TestCase(2, 28, 20, "--indoors", 8, 3, "fails")]
    public void Article_13_limits_the_rise_over_the_residual(
        int hour, double total, int residual, string options, double value, double limit, string verdict)
    {
        Measure(
            Header + Steady(Friday.AddHours(hour), 60, 15, total), ["--residual-level", $"{residual}", .. Split(options)]).ShouldSucceed();
        First.Should().Be((value, limit, verdict));
    }

    [TestCase(12.5, 4)]
    [TestCase(12.6, 3)]
    [TestCase(50, 2)]
    [TestCase(75, 1)]
    [TestCase(75.1, 0)]
    public void D_falls_as_the_activity_lasts_longer(double percent, int d) =>
        RgrArticle13.DurationCorrection(Period.Day, percent, false).Should().Be(d);

    [Test]
    public void Operating_hours_split_one_log_into_total_and_residual_and_give_D()
    {
        // Three of the day's thirteen hours are 23 %, so D is 3.
        Measure(
            Header + Rows(Friday.AddHours(7), 3600, [50, 50, 57, 57, 57, 50]), "--operating-hours", "09:00-12:00").ShouldWarn("untested");
        First.Should().Be((7, 8, "complies"));
    }

    [TestCase(56.0, 5.0, 3, 0)]
    [TestCase(56.1, 4.9, 0, 3)]
    public void K1_and_K2_come_from_the_log(double impulse, double rise, int k1, int k2)
    {
        // The A-weighting at 1250 Hz is 0.6 dB over that at 1000 Hz.
        Measure(WithThirds("LAeq,LAIeq", FormattableString.Invariant($"50,{impulse}"), band => band == 1000 ? 30.6 + rise : 30),
            "--residual-level", "48")
            .ShouldSucceed();
        ((int)FirstCheck["tonal_correction"]!, (int)FirstCheck["impulsive_correction"]!).Should().Be((k1, k2));
    }

    // 10 lg(10^5.7 − 10^5.4) = 53.98; 10 lg(10^5.8 − 10^5.5) = 54.98; 10 lg(10^6 − 10^5) = 59.54.
    [TestCase(55, "--residual-level 54", 55, 55, "complies")]
    [TestCase(57, "", 57, 55, "fails")]
    [TestCase(57, "--residual-level 54", 54, 55, "complies")]
    [TestCase(57, "--residual-level 54 --specific-margin 3", 54, 52, "fails")]
    [TestCase(57, "--residual-level 54.1", 57, 55, "indeterminate")]
    [TestCase(58, "--residual-level 55", 55, 55, "fails")]
    [TestCase(58, "--residual-level 55 --edition 2019", 55, 55, "complies")]
    [TestCase(60, "--residual-level 50", 59.5, 55, "fails")]
    [TestCase(60, "--residual-level 44.9", 60, 55, "fails")]
    [TestCase(51, "--tonal yes --impulsive no", 56, 55, "fails")]
    [TestCase(49, "--indoors", 54, 55, "complies")]
    [TestCase(49, "--indoors --unfurnished", 49, 55, "complies")]
    [TestCase(49, "--indoors --unfurnished --edition 2019", 56, 55, "fails")]
    [TestCase(49, "--indoors --indoor-difference 12 --reverberation-index 2", 59, 55, "fails")]
    [TestCase(51, "--edition 2000 --tonal yes", 56, 55, "fails")]
    [TestCase(42, "--edition 2000 --indoors", 42, 45, "complies")]
    [TestCase(42, "--edition 2000 --indoors --windows-closed", 42, 40, "fails")]
    public void NBR_10151_judges_a_short_measurement(double total, string options, double value, double limit, string verdict)
    {
        Measure(Header + Steady(Friday.AddHours(10), 1, 30, total), [.. Nbr, .. Split(options)]).ShouldWarn("clause 11");
        First.Should().Be((value, limit, verdict));
    }

    [TestCase(125, 15, 56, 60)]
    [TestCase(125, 14.9, 55.9, 50)]
    [TestCase(160, 8, 52, 55)]
    [TestCase(400, 7.9, 56, 55)]
    [TestCase(500, 5, 52, 55)]
    public void The_detailed_method_adds_5_dB_for_a_tone_and_for_impulses(double tone, double rise, double max, double rating)
    {
        Measure(WithThirds("LAeq,LAFmax", FormattableString.Invariant($"50,{max}"), band => band == tone ? 30 + rise : 30), Nbr)
            .ShouldSucceed();
        ((string?)Work.Summary["method"], (double?)FirstCheck["value"]).Should().Be(("detailed", rating));
    }

    [TestCase(21, "", 50.0)]
    [TestCase(22, "", 55.45)]
    [TestCase(21, "--holiday 2025-03-22", 55.45)]
    public void The_night_before_a_Sunday_or_holiday_lasts_until_nine(int day, string options, double ln)
    {
        // Nine hours of 50 dB, then two of 61.7: 10 lg((9e5 + 2·10^6.17) / 11) = 55.45 when they count.
        var start = new DateTime(2025, 3, day, 22, 0, 0);
        Measure(
            Header + Steady(start, 3600, 9, 50) + Steady(start.AddHours(9), 3600, 2, 61.7), [.. Nbr, .. Split(options)]).ShouldSucceed();
        Level("ln").Should().Be(ln);
    }

    [Test]
    public void The_long_term_method_gives_Ldn_with_the_area_s_k()
    {
        // k = 65 − 55: 10 lg((15·10^6 + 9·10^6.4) / 24) = 61.95.
        var thursday = Friday.AddHours(7 - 24);
        Measure(Header + Steady(thursday, 3600, 15, 60) + Steady(thursday.AddHours(15), 3600, 9, 54),
            "--limits", "nbr10151", "--zone", "mixed-leisure").ShouldSucceed();
        ((string?)Work.Summary["method"], Level("ldn"), Level("lden"), (string?)Work.Summary["verdict"])
            .Should().Be(("long-term", 61.95, null, "complies"));
    }

    /// <summary>Two trains measured under NBR 10151:2000 in a 2017 thesis on railway noise, its tables 17 and 18.</summary>
    [TestCase("71,8 80,5 77,5 78,7 77,6 74,8 76,9 73,4 75 73,5 73,4 72,7 71,1 71,2 74,3 70,4 69,4 71,1 71,1 73,3 75,8 72,6 75,2 73,5 "
        + "76,4 74,4 75,3 73,9 78 75,2 76,6 76,5 76,1 69,7 74,2 74,7", 75.10, 85.5)]
    [TestCase("71,7 79,5 79,6 82,8 80,6 78,5 83 75,7", 80.04, 88)]
    public void The_2000_edition_rates_impulses_by_the_greatest_reading(string readings, double laeq, double corrected)
    {
        Measure(readings.Replace(' ', '\n'), [.. Nbr, .. Split("--edition 2000 --period day --impulsive yes --tonal yes")]).ShouldSucceed();
        Level("laeq").Should().Be(laeq);
        First.Should().Be((corrected, 55, "fails"));
    }

    [Test]
    public void The_points_of_a_room_count_alike_and_give_the_uncertainty()
    {
        // 10 lg((10^4 + 10^4.2 + 10^4.4) / 3) = 42.30; s = 2, so U = 2·√(2² + 4/3) = 4.62 for class 2.
        string Point(int level, int count) => Work.Text($"{level}.csv", Header + Steady(Friday.AddHours(10), 1, count, level));
        Work.Job(["measure", "--log", Point(40, 30), "--repeat", Point(42, 60), "--repeat", Point(44, 10),
            "--indoors", "--meter-class", "2", .. Nbr]).ShouldSucceed();
        (Level("laeq"), (double?)FirstCheck["outdoor_equivalent"], (double?)Work.Summary["uncertainty"]!["laeq"]!["expanded"])
            .Should().Be((42.30, 47.30, 4.62));
    }

    [Test]
    public void A_list_of_repeats_gives_the_uncertainty()
    {
        Measure("40\n42\n44\n").ShouldSucceed();
        ((double)Work.Summary["uncertainty"]!["laeq"]!["expanded"]!).Should().Be(3.06);
    }

    // The residual is NC 25 exactly. At 125 Hz, 48.5 less 44 dB leaves 46.6, which needs NC 30; 46 is too near to tell apart.
    [TestCase(48.5, 30, "fails")]
    [TestCase(46, 25, "complies")]
    public void Sound_through_the_structure_is_judged_by_NC_curves(double level, int curve, string verdict)
    {
        const string Bands = "time,63,125,250,500,1000,2000,4000,8000\n10:00,";
        var residual = Work.Text("residual.csv", Bands + "54,44,37,31,27,24,22,22\n");
        Measure(FormattableString.Invariant($"{Bands}54,{level},37,31,27,24,22,22\n"), "--limits", "nbr10151",
            "--method", "structure-borne", "--residual", residual)
            .ShouldSucceed();
        First.Should().Be((curve, 25, verdict));
    }

    [Test]
    public void Three_thirds_make_an_octave() =>
        Spectrum.Of(50, 10_000, false, _ => 30).ToOctaves()!.Values.Should()
            .HaveCount(8).And.AllSatisfy(level => level.Should().BeApproximately(34.77, 0.005));

    [TestCase("94.5", "complies", 65.0)]
    [TestCase("93.4", "void", null)]
    public void Drift_over_half_a_decibel_voids_the_series(string after, string verdict, double? lden)
    {
        Measure(Header + WholeDay(Friday, 65, 60, 55), "--zone", "mixed", "--calibration-before", "94", "--calibration-after", after)
            .ShouldSucceed();
        ((string?)Work.Summary["verdict"], Level("lden")).Should().Be((verdict, lden));
    }

    [TestCase("--limits nbr10151", "--zone")]
    [TestCase("--limits nbr10151 --zone rural", "--period")]
    [TestCase("--limits nbr10151 --zone rural --period day --method detailed", "third octaves")]
    [TestCase("--limits nbr10151 --zone rural --periods 6,22", "until 7 h")]
    [TestCase("--method detailed", "--limits nbr10151")]
    [TestCase("--method article13", "--residual")]
    [TestCase("--tonal yes", "--residual")]
    [TestCase("--zone downtown", "unclassified")]
    [TestCase("--calibration-after 94", "--calibration-before")]
    [TestCase("--exclude 10:00/10:05", "--start")]
    public void What_a_verdict_lacks_is_named(string options, string message) => Measure("60\n70\n", Split(options)).ShouldRefuse(message);

    [Test]
    public void Several_points_give_a_layer()
    {
        Work.Text("a.csv", Header + WholeDay(Friday, 65, 60, 55));
        Work.Text("b.csv", Header + Steady(Friday, 3600, 7, 48));
        var points = Work.Text(
            "points.csv", "name;x;y;log;height;zone\n=A;-40000,5;165000;a.csv;4;mixed\nB;-40100;165000;b.csv;4;sensitive\n");
        Work.Job("measure", "--points", points, "--crs", "EPSG:3763").ShouldSucceed();
        Work.Column("points.gpkg|layername=points", "lden").Should().Equal(65.0, null);
        Work.Column("points.gpkg|layername=points", "ln").Should().Equal(55.0, 48.0);
        Work.Column("points.gpkg|layername=points", "verdict").Should().Equal("complies", "fails");
        Work.Result("points.gpkg|layername=points").Features[0].Geometry!.Coordinate.X.Should().Be(-40000.5);
        File.ReadAllText(Work.PathOf("out/days.csv")).Should().Contain("'=A,2025-03-21,");

        var map = Work.Raster("lden.tif", Grid.FromFunction(new Lattice(-40200, 164900, 50, 50, 8, 5), (_, _) => 66.5));
        var layer = Work.PathOf("out/points.gpkg");
        Workspace.Run("validate", "--lden", map, "--measurements", layer, "--out", Work.PathOf("checked")).ShouldSucceed()
            .Output.Should().Contain("65.0").And.Contain("1.5");
    }

    [TestCase("en", "Verdict: Does not comply", "57.0", "−2.0", "Two extractor fans", "Simplified")]
    [TestCase("pt", "Conclusão: Não cumpre", "57,0", "−2,0", "Incerteza expandida", "Simplificado")]
    public void The_report_states_the_verdict_in_its_language(string language, params string[] texts)
    {
        var details = Path.Combine(SharedData.Repository, "testdata/measure/details.json");
        Measure(Header + Steady(Friday.AddHours(10), 1, 30, 57), [.. Nbr, "--language", language, "--details", details])
            .ShouldSucceed().Error.Should().NotContain("clause 11");
        Workspace.Tool("pdftotext", [Work.PathOf("out/report.pdf"), "-"]).Output.Should().ContainAll(texts).And.Contain("10.5.1");
    }

    [Test]
    public void The_manual_s_library_example_runs()
    {
        var (log, folder) = (Work.Text("log.csv", Header + WholeDay(Friday, 65, 60, 55)), Work.Out);
        var result = MeasureJob.Run(new MeasureOptions { Log = log, Zone = "mixed", Out = folder });
        var lden = result.Points[0].Levels.Lden;
        lden.Should().BeApproximately(65, 1e-9);
        result.Verdict.Should().Be(Verdict.Complies);
    }

    private static string[] Split(string options) => options.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static string WholeDay(DateTime date, double ld, double le, double ln) =>
        Steady(date.AddHours(7), 3600, 13, ld) + Steady(date.AddHours(20), 3600, 3, le) + Steady(date.AddHours(23), 3600, 8, ln);

    private static string WithThirds(string names, string values, Func<double, double> level) =>
        $"time,{names},{string.Join(',', Thirds)}\n"
        + Steady(Friday.AddHours(10), 1, 5,
            $"{values},{string.Join(',', Thirds.Select(band => level(band).ToString("0.0", CultureInfo.InvariantCulture)))}");
}
