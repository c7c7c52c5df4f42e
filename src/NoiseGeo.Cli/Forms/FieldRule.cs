using NoiseGeo.Jobs.Delivery.Steps;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Jobs.Maps;
using NoiseGeo.Jobs.Measuring;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Cli.Forms;

/// <summary>Where the names of fields stand in an option's text.</summary>
internal enum FieldSyntax
{
    /// <summary>The text is the name.</summary>
    Name,

    /// <summary>FIELD=value,value.</summary>
    Filter,

    /// <summary>NAME=field,NAME=field.</summary>
    Pairs,
}

/// <summary>
/// The fields that a layer must have, which QGIS checks before it exports anything. The engine's readers have the last word, so a rule
/// may miss a fault, but must never refuse a layer that they would read.
/// </summary>
/// <param name="Layer">The option that gives the layer.</param>
/// <param name="Option">The option that names fields of it; null if there is none.</param>
internal sealed record FieldRule(string Layer, string? Option)
{
    private static readonly string[] PowerLayers = ["points", "lines", "areas"];

    public FieldSyntax Syntax { get; init; }

    /// <summary>Without the option, the layer needs a field by one of these names. They are the reader's own.</summary>
    public string[] Usual { get; init; } = [];

    /// <summary>Whether a usual field does even when the option names a field that is not there.</summary>
    public bool UsualComesFirst { get; init; }

    /// <summary>Whether shapes with a Z need no usual field.</summary>
    public bool ZWillDo { get; init; }

    /// <summary>The rule does not hold if one of these options is given. The first are offered as the cure.</summary>
    public string[] Unless { get; init; } = [];

    /// <summary>The rules of a command that has these options.</summary>
    public static List<FieldRule> Of(IReadOnlyList<JobOption> options)
    {
        var names = options.Select(option => option.Name).ToHashSet();
        var stated = Stated(options).Where(rule => names.Contains(rule.Layer) && names.Contains(rule.Option ?? rule.Layer)).ToList();
        var plain = options
            .Where(option => option.About.Of is not null && !stated.Exists(rule => rule.Option == option.Name))
            .Select(option => new FieldRule(JobOption.Kebab(option.About.Of!), option.Name));
        return [.. plain, .. stated];
    }

    // What OptionAttribute.Of cannot say.
    private static IEnumerable<FieldRule> Stated(IReadOnlyList<JobOption> options)
    {
        bool Has(string name) => options.Any(option => option.Name == name);
        string[] ownResidents = ["building-residents-field"];
        string[] residentsElsewhere = ["census", "project", .. ownResidents];
        yield return new("buildings", "residential") { Syntax = FieldSyntax.Filter };
        yield return new("subsections", "residents-field") { Usual = CensusFields.Residents, Unless = residentsElsewhere };
        yield return new("subsections", "dwellings-field") { Unless = residentsElsewhere };
        yield return new("census", "residents-field") { Unless = ownResidents };
        yield return new("census", "dwellings-field") { Unless = ownResidents };
        yield return new("census", "census-code-field") { Unless = ownResidents };
        yield return new("dem", "dem-field");
        foreach (var grid in options.Where(option => option.About.Kind == OptionKind.Grid))
        {
            yield return new(grid.Name, "level-field");
        }

        yield return new("zones", "zone-field") { Usual = ZoneInput.UsualFields, Unless = ["project"] };
        yield return new("places", "place-field") { Usual = PlaceNames.UsualFields, Unless = ["project"] };
        yield return new("measurements", null) { Usual = SurveyInput.LevelNames, Unless = ["lden-field", "ln-field", "project"] };
        yield return new("ground", "ground-field") { Usual = [SceneReader.GroundFactorField] };
        yield return new("daily", "daily-field");
        yield return new("roads", "daily-field") { Unless = ["daily"] };
        yield return new("roads", "road-fields") { Syntax = FieldSyntax.Pairs };
        yield return new("rails", "rail-fields") { Syntax = FieldSyntax.Pairs };
        string[] counts = [.. TrainRows.Counts.SelectMany(column => column.Names)];
        yield return new("rails", null) { Usual = counts, Unless = ["trains", "rail-fields", "rail-defaults"] };

        // Only a job that computes sound needs the traffic: the traffic command is there to fill it in.
        if (Has("road-defaults"))
        {
            string[] flows = [.. RoadFields.Flows.SelectMany(period => period).SelectMany(column => column.Names)];
            yield return new("roads", null) { Usual = flows, Unless = ["road-fields", "road-defaults"] };
        }

        // In a map every obstacle needs a height.
        if (Has("barriers"))
        {
            var heights = Elevations.Height.Names;
            string[] otherHeights = ["height-field", "floors-field", "default-floors", "roof-field", "dsm"];
            yield return new("buildings", null) { Usual = heights, ZWillDo = true, Unless = otherHeights };
            yield return new("barriers", null) { Usual = heights, ZWillDo = true, Unless = ["barrier-height-field", "height-field"] };
        }

        if (Has("log"))
        {
            yield return new("points", null) { Usual = SurveyPoints.Log.Names };
        }

        foreach (var layer in PowerLayers)
        {
            yield return new(layer, "power-field") { Usual = PowerNames.All, UsualComesFirst = true };
            yield return new(layer, "source-height-field");
        }
    }
}
