using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>The result layers of the exposure job.</summary>
internal sealed class ExposureLayers(Town town, IReadOnlyList<BuildingExposure> exposures, Language legends)
{
    private static readonly Field[] BuildingFields =
    [
        new("subsection", FieldType.Text, "subsection"),
        new("height_m", FieldType.Real, "height_m"), new("volume_m3", FieldType.Real, "volume_m3"),
        new("residents", FieldType.Real, "residents"), new("dwellings", FieldType.Real, "dwellings"),
        new("lden", FieldType.Real, "lden"), new("ln", FieldType.Real, "ln"),
        new("lden_class", FieldType.Text, "lden_class"),
        new("ln_class", FieldType.Text, "ln_class"), new("status", FieldType.Text, "status"),
    ];

    private static readonly LevelClasses LdenClasses = LevelClasses.ForExposure(Indicator.Lden);
    private static readonly LevelClasses LnClasses = LevelClasses.ForExposure(Indicator.Ln);

    private readonly IReadOnlyList<FacadeLevel>? _lden = exposures.FirstOrDefault(each => each.Indicator == Indicator.Lden)?.Levels;
    private readonly IReadOnlyList<FacadeLevel>? _ln = exposures.FirstOrDefault(each => each.Indicator == Indicator.Ln)?.Levels;

    /// <summary>The first of these that holds: what the user most needs to know of a building.</summary>
    public string StatusOf(int building)
    {
        if (!town.Survey.HasFootprint(building))
        {
            return "no_geometry";
        }

        if (_lden?[building] is { Level: null } || _ln?[building] is { Level: null })
        {
            return "no_level";
        }

        if (_lden?[building] is { IsFallback: true } || _ln?[building] is { IsFallback: true })
        {
            return "fallback";
        }

        if (!town.Survey.IsResidential(building))
        {
            return "non_residential";
        }

        return town.IsOutsideCensus(building) ? "no_subsection" : "ok";
    }

    public OutputLayer Buildings(JobContext context)
    {
        // The results keep their names; an input's field of the same name gives way.
        var own = town.Layer.Fields;
        var taken = BuildingFields.Select(field => field.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var clashes = own.Select(field => !taken.Add(field.Name)).ToList();
        var kept = own.Select((field, i) => clashes[i] ? field with { Name = Names.Unique(field.Name + "_in", taken) } : field).ToList();
        if (clashes.Contains(true))
        {
            context.Warn($"{town.Layer.Source} has fields named like results. They are kept as: "
                + $"{string.Join(", ", kept.Except(own).Select(field => field.Name))}.");
        }

        var shown = exposures[0].Indicator;
        return new OutputLayer("buildings", GeometryKind.MultiPolygon, town.Crs,
            [.. kept, .. BuildingFields], town.Layer.Features().Select(Building))
        {
            FidIsKey = town.Survey.Keys is not null,
            HasZ = town.Survey.HasZ,
            Style = QgisStyles.Classes(SymbolShape.Footprint, $"{shown.Key()}_class", shown, LevelClasses.ForExposure(shown), legends),
        };
    }

    /// <summary>Each subsection's residents by class; null when the job had no subsections.</summary>
    public OutputLayer? Subsections()
    {
        if (town.Population is not { Subsections.Count: > 0 } population)
        {
            return null;
        }

        List<Field> fields = [.. BuildingFields.Where(field => field.Name is "subsection" or "residents" or "dwellings")];
        fields.Add(new Field("unplaced", FieldType.Real));
        foreach (var exposure in exposures)
        {
            var key = exposure.Indicator.Key();
            fields.AddRange(ClassesOf(exposure).Labels.Select(label => new Field($"{key}_{Spelt(label)}", FieldType.Real)));
            fields.Add(new Field($"{key}_no_level", FieldType.Real, $"{key}_nolev"));
        }

        return new OutputLayer("subsections", GeometryKind.MultiPolygon, town.Crs, fields, SubsectionFeatures(population))
        {
            Style = QgisStyles.Outline(),
        };
    }

    /// <summary>
    /// The walls, cut by the cells. Indicators on one lattice share their pieces; on different lattices each has pieces of its own.
    /// </summary>
    public OutputLayer Facades(VectorFormat format)
    {
        Field[] fields =
        [
            new("building", FieldType.Whole), new("length_m", FieldType.Real), .. BuildingFields[5..9],
            new("most_exposed", FieldType.Whole, "most_expos"), new("most_exposed_ln", FieldType.Whole, "most_ex_ln"),
        ];

        // A shapefile numbers its features from 0, and a GeoPackage from 1.
        var firstId = format == VectorFormat.Shp ? 0L : 1L;
        Feature Wall(int building, FacadePiece? lden, FacadePiece? ln) => new((lden ?? ln)!.Wall,
        [
            town.Survey.Keys?[building] ?? building + firstId, (lden ?? ln)!.Wall.Length, lden?.Level, ln?.Level,
            Label(LdenClasses, lden?.Level), Label(LnClasses, ln?.Level), (_lden is null ? ln : lden)?.IsMostExposed, ln?.IsMostExposed,
        ]);
        var features = exposures is [IndicatorExposure a, IndicatorExposure b]
            && a.Noise.Grid.Lattice == b.Noise.Grid.Lattice && a.Noise.Crs!.SameAs(b.Noise.Crs!)
            && a.Noise.Crs.SameAs(town.Crs)
            ? a.Facades().Zip(b.Facades(), (lden, ln) => Wall(lden.Building, lden.Piece, ln.Piece))
            : exposures.OfType<IndicatorExposure>().SelectMany(exposure => exposure.Facades().Select(wall =>
                exposure.Indicator == Indicator.Ln ? Wall(wall.Building, null, wall.Piece) : Wall(wall.Building, wall.Piece, null)));
        var shown = exposures[0].Indicator;
        return new OutputLayer("facades", GeometryKind.Line, town.Crs, fields, features)
        {
            Style = QgisStyles.Classes(SymbolShape.Line, $"{shown.Key()}_class", shown, LevelClasses.ForExposure(shown), legends),
        };
    }

    // <=55 gives le55, 55-60 gives 55_60 and >75 gives gt75.
    private static string Spelt(string label) =>
        label.Replace("<=", "le", StringComparison.Ordinal).Replace(">", "gt", StringComparison.Ordinal).Replace('-', '_');

    private static string? Label(LevelClasses classes, double? level) => level is { } known ? classes.Labels[classes.IndexOf(known)] : null;

    private static LevelClasses ClassesOf(BuildingExposure exposure) => exposure.Indicator == Indicator.Ln ? LnClasses : LdenClasses;

    private IEnumerable<Feature> SubsectionFeatures(Population population)
    {
        var count = population.Subsections.Count;
        var residents = new Tally[count];
        var dwellings = new Tally[count];

        // For each indicator, the residents by subsection and class. The class after the last is no level.
        var exposed = exposures.Select(exposure => new Tally[count, ClassesOf(exposure).Count + 1]).ToArray();
        foreach (var placement in population.EachPlacement())
        {
            residents[placement.Subsection].Add(placement.Residents);
            dwellings[placement.Subsection].Add(placement.Dwellings);
            for (var k = 0; k < exposures.Count; k++)
            {
                var shares = exposures[k].Levels[placement.Building].ClassesOfResidents(ClassesOf(exposures[k]));
                foreach (var share in shares)
                {
                    exposed[k][placement.Subsection, share].Add(placement.Residents / shares.Length);
                }
            }
        }

        var unplaced = population.Unplaced.ToHashSet();
        for (var i = 0; i < count; i++)
        {
            var subsection = population.Subsections[i];
            var allDwellings = town.IsShared ? subsection.Dwellings : dwellings[i].Value;
            List<object?> values =
            [
                subsection.Code,
                town.IsShared ? subsection.Residents : residents[i].Value,
                town.HasDwellings ? allDwellings : null,
                unplaced.Contains(i) ? subsection.Residents : 0.0,
            ];
            foreach (var byClass in exposed)
            {
                for (var column = 0; column < byClass.GetLength(1); column++)
                {
                    values.Add(byClass[i, column].Value);
                }
            }

            yield return new Feature(subsection.Area, [.. values]);
        }
    }

    private Feature Building(Feature input, int i)
    {
        var population = town.Population;
        var lden = _lden?[i].Level;
        var ln = _ln?[i].Level;
        return new Feature(input.Geometry,
        [
            .. input.Values, population?.SubsectionOf(i)?.Code, town.Survey.Heights[i], town.Survey.Volume(i),
            population?.Residents[i], town.HasDwellings ? population?.Dwellings[i] : null,
            lden, ln, Label(LdenClasses, lden), Label(LnClasses, ln), StatusOf(i),
        ]);
    }
}
