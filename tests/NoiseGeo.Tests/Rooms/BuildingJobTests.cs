using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Json;
using NoiseGeo.Jobs.Rooms;
using NoiseGeo.Rooms;
using NoiseGeo.Tests.Support;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Tests.Rooms;

/// <summary>
/// The example's expected values are those of the acoustic design of Campo Grande station (Lisbon, 2021), corrected where it slips.
/// </summary>
internal sealed class BuildingJobTests
{
    private static readonly string Example = Path.Combine(SharedData.Repository, "testdata/building/station.json");

    [TestCase("office", "D2m,nT,w", 38.5, 0.05)]
    [TestCase("rest room", "D2m,nT,w", 56, 0.001)]
    [TestCase("rest room", "T", 0.59, 0.005)]
    [TestCase("platform", "T", 1.21, 0.005)]
    [TestCase("rest room", "LAr,nT", 12.1, 0.05)]
    public void The_example_gives_the_design_s_values(string place, string quantity, double expected, double tolerance) =>
        Assess().Values.First(
            value => value.Place == place && value.Quantity == quantity).Value.Should().BeApproximately(expected, tolerance);

    [TestCase("office: facade", 39, 30, "RRAE art. 6(1)(a)")]
    [TestCase("rest room", 0.59, 0.72, "RRAE art. 6(1)(c)")]
    [TestCase("platform", 1.21, 4.29, "RRAE art. 10")]
    [TestCase("rest room: UE1, UE2, VE1", 12.1, 37, "RRAE art. 6(1)(d)")]
    public void The_example_s_checks_show_value_limit_and_clause(string subject, double value, double limit, string clause)
    {
        var check = Assess().Checks.Single(check => check.Subject.En == subject);
        (check.Value, check.Limit, check.Clause.En, check.Verdict).Should().Be((value, limit, clause, Verdict.Complies));
        check.Margin.Should().BeApproximately(Math.Abs(value - limit), 1e-9);
    }

    [Test]
    public void Public_address_lowers_a_station_s_limit() =>
        Assess(("rooms[2].public_address", true)).Checks.Single(check => check.Subject.En == "platform").Limit.Should().Be(3.43);

    [Test]
    public void Divergence_includes_the_11_dB_that_the_design_left_out()
    {
        var outdoor = Assess().Values.Single(value => value.Place == "nearest dwelling");
        outdoor.Workings["power_db"].Should().BeApproximately(63.1, 0.05);
        outdoor.Workings["divergence_only_db"].Should().BeApproximately(22.6, 0.05);

        // Hard ground gives 3 dB back, and 30 m of air takes 0.07 dB at 500 Hz.
        outdoor.Value.Should().BeApproximately(63.13 - 40.54 + 3 - 0.07, 0.02);
    }

    [Test]
    public void A_steady_33_6_dB_is_an_Lden_of_39_9() => DayPeriods.Portugal.Lden(33.6, 33.6, 33.6).Should().BeApproximately(39.9, 0.05);

    [Test]
    public void A_barrier_takes_off_its_Dz()
    {
        // z = √5 + √785 − 30 = 0.2539 m; Kmet = exp(−√(2.236·28.018·30 / 0.5078) / 2000) = 0.970; Dz = 10 lg(3 + 20/0.68·z·Kmet) = 10.10.
        var screened = Assess().Values.Single(value => value.Place == "behind a screen");
        (screened.Workings["without_barrier_db"] - screened.Value).Should().BeApproximately(10.10, 0.02);
    }

    [Test]
    public void Eyring_s_time_is_shorter()
    {
        // The absorption areas of 27.54, 32.37 and 31.24 m² on 151.92 m² give 0.590, 0.492 and 0.512 s.
        var time = Assess(
            ("rooms[1].reverberation_model", "eyring")).Values.Single(value => value is { Place: "rest room", Quantity: "T" });
        time.Value.Should().BeApproximately(0.531, 0.001);
    }

    [Test]
    public void Equipment_in_the_room_adds_direct_and_reverberant_sound()
    {
        // A = 30.38 m² and R = 37.98 m²: 60 + 10 lg(2/(16π) + 4/37.98) = 51.62, and 3 dB for the tone.
        var check = Assess(("equipment[3].lw_db", null), ("equipment[3].lwa_db", 60), ("equipment[3].tonal", true)).Checks.Single(
            check => check.Limit == 42);
        (check.Value, check.Verdict).Should().Be((54.6, Verdict.Fails));
    }

    // Glass at 37 (−1; −4) beside 6 m² of wall at 42 (−1; −5), less 2 dB of flanking. The room term is 1.23 dB for 15 m², and 0.44 for 18.
    [TestCase(9, "traffic", "D2m,nT,w", 37.62)]
    [TestCase(12, "traffic", "D2m,nT,w + Ctr", 32.41)]
    [TestCase(12, "pink", "D2m,nT,w + C", 35.56)]
    public void Over_60_per_cent_of_glazing_adds_the_adaptation_term(double glass, string noise, string quantity, double expected)
    {
        const string Facade = "rooms[0].facades[0]";
        var value = Assess(($"{Facade}.parts[0].area_m2", 6), ($"{Facade}.parts[1].area_m2", glass), ($"{Facade}.noise", noise)).Values[0];
        value.Quantity.Should().Be(quantity);
        value.Value.Should().BeApproximately(expected, 0.01);
    }

    [Test]
    public void A_measured_floor_is_standardised_and_rated()
    {
        // The reference curve itself rates 58 dB; 5 s of reverberation takes 10 dB off.
        var floor = JObject.Parse("{ id: 'slab', li_db: { '125': 67, '250': 67, '500': 65, '1000': 62, '2000': 49 }, reverberation_s: 5 }");
        Assess(("rooms[0].floors", new JArray(floor))).Checks.Single(check => check.Quantity == "L'nT,w").Value.Should().Be(48);
    }

    [Test]
    public void A_room_that_needs_a_time_and_has_no_surfaces_gets_no_pass() =>
        Check.Overall(Assess(("rooms[2].surfaces", null)).Checks).Should().Be(Verdict.Indeterminate);

    [TestCase("elements[0].single_leaf.height_m", 1, "wall")]
    [TestCase("elements[5].double_leaf.cavity_m", 0.2, "double wall")]
    [TestCase("rooms[0].floors[0].mass_kg_m2", 60, "office: floor above")]
    [TestCase("outdoor[0].distance_m", 1500, "nearest dwelling")]
    public void A_model_outside_its_range_says_so(string path, double value, string subject)
    {
        var warning = $"{subject}: outside the range of validity";
        Assess().Warnings.Should().NotContain(known => known.En.StartsWith(warning));
        Assess((path, value)).Warnings.Should().Contain(known => known.En.StartsWith(warning));
    }

    [TestCase("elements[0].single_leaf.thickness_m", 120, "Check the unit")]
    [TestCase("elements[0].single_leaf.thickness_m", "12 cm", "a number in m")]
    [TestCase("elements[0].single_leaf.thickness_mm", 120, "Did you mean \"thickness_m\"")]
    [TestCase("elements[0].single_leaf.mass_kg_m2", 2300, "density")]
    [TestCase("elements[2].r_db.500", null, "500 Hz is missing")]
    [TestCase("elements[2].r_db.160", 30, "is missing")]
    [TestCase("materials[0].absorption.500", 65, "out of range")]
    [TestCase("rooms[0].facades[0].parts[0].element", "brick", "no element \"brick\"")]
    [TestCase("rooms[0].use", "bedroom", "other, office, dining, station")]
    [TestCase("rooms[1].id", "Office", "already used")]
    [TestCase("rooms[1].equipment[1].distance_m", null, "needs \"distance_m\"")]
    public void A_fault_is_refused_by_place_and_gets_no_verdict(string path, object? value, string message)
    {
        using var work = new Workspace();
        work.Job("building", "--project", Edited(work, (path, value)))
            .ShouldRefuse("project.json, line", path[..path.LastIndexOf('.')], message);
        Directory.Exists(work.Out).Should().BeFalse();
    }

    [TestCase("rooms[0].volume_m3", 59_730, "rooms[0].volume_m3")]
    [TestCase("rooms[1].volume_m3", 111_960, "rooms[1].volume_m3")]
    [TestCase("rooms[0].facades[0].parts[0].area_m2", 44_000, "rooms[0].volume_m3")]
    public void A_volume_and_an_area_in_unlike_units_are_refused(string path, double value, string place)
    {
        using var work = new Workspace();
        work.Job("building", "--project", Edited(work, (path, value))).ShouldRefuse(place, "Check the units");
    }

    [Test]
    public void Eyring_s_formula_is_not_used_on_total_absorption()
    {
        using var work = new Workspace();
        var project = Edited(work, ("rooms[2].reverberation_model", "eyring"),
            ("rooms[2].surfaces", JArray.Parse("""[{ "material": "opening", "area_m2": 9000 }]""")));
        work.Job("building", "--project", project).ShouldRefuse("rooms[2].surfaces", "Eyring");
    }

    [TestCase("en", "Verdict: Complies", "0.59", "42 (−1; −5)", "reference (ISO 717-1)")]
    [TestCase("pt", "Conclusão: Cumpre", "0,59", "RRAE art. 10.º", "fora do domínio de validade")]
    public void The_report_and_the_summary_state_the_verdict(string language, params string[] texts)
    {
        using var work = new Workspace();
        work.Job("building", "--project", Example, "--language", language).ShouldSucceed();
        ((string?)work.Summary["verdict"], (int?)work.Summary["elements"]![3]!["ctr_db"]).Should().Be(("complies", -7));
        Workspace.Tool("pdftotext", [work.PathOf("out/report.pdf"), "-"]).Output.Should().ContainAll(texts);
    }

    [Test]
    public void The_manual_s_library_example_runs()
    {
        using var work = new Workspace();
        var (project, folder) = (Example, work.Out);
        var result = BuildingJob.Run(new BuildingOptions { Project = project, Out = folder });
        var wall = new Leaf(Mass: 188, Thickness: 0.12, WaveSpeed: 3500);
        var rating = Iso717.Airborne(new Spectrum(125, isOctaves: true, new[] { 125.0, 250, 500, 1000, 2000 }.Select(wall.Reduction)));
        (result.Verdict, rating.Rw).Should().Be((Verdict.Complies, 43));
    }

    private static BuildingAssessment Assess(params (string Path, object? Value)[] changes)
    {
        using var work = new Workspace();
        return new BuildingAssessment(ProjectReader.Read(JsonInput.Read(Edited(work, changes))));
    }

    private static string Edited(Workspace work, params (string Path, object? Value)[] changes)
    {
        var json = JObject.Parse(File.ReadAllText(Example));
        foreach (var (path, value) in changes)
        {
            var (owner, key) = ((JObject)json.SelectToken(path[..path.LastIndexOf('.')])!, path[(path.LastIndexOf('.') + 1)..]);
            owner.Remove(key);
            if (value is not null)
            {
                owner[key] = JToken.FromObject(value);
            }
        }

        return work.Text("project.json", json.ToString());
    }
}
