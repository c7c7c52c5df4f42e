using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Delivery.Steps;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Mapping;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Jobs.Delivery.Layout;

/// <summary>Writes the digital-map layout: for each source and indicator, shapefiles, a DXF, the GeoTIFF and a metadata sheet.</summary>
internal sealed class LayoutFiles
{
    private static readonly (string Role, string Extension)[] Kinds =
        [("areas", ".shp"), ("lines", ".shp"), ("dxf", ".dxf"), ("raster", ".tif"), ("metadata", ".csv")];

    private readonly Study _study;
    private readonly LayoutProfile _profile;

    public LayoutFiles(Study study, LayoutProfile profile, string? crs)
    {
        (_study, _profile) = (study, profile);
        var noise = study.Total.Grids[0].Noise;
        var definition = crs ?? profile.Crs;
        if (crs is null && profile.CrsWithin?.Contains(WorkingCrs.ExtentIn(noise, Crs.Parse("EPSG:4326")).Centre) == false)
        {
            study.Context.Note($"The map lies outside the area for which the layout asks for {definition}, so it stays in {study.Crs}.");
            definition = "grid";
        }

        Crs = definition == "grid" ? study.Crs : Crs.Parse(definition);
        WorkingCrs.RequireMetres(study.Context, Crs, "The layout (--layout-crs)", WorkingCrs.ExtentIn(noise, Crs));

        // A raster's style and a shapefile's have the same extension, so those two may not share a name either.
        var paths = study.All.SelectMany(source => source.Maps.SelectMany(map => Kinds.Select(
            kind => profile.FileOf(kind.Role, study.Facts, source.Key, map.Indicator)
                + (kind.Extension is ".shp" or ".tif" ? ".qml" : kind.Extension))));
        if (paths.GroupBy(path => path, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw new InputException($"The layout profile gives several files the name {Path.ChangeExtension(clash.Key, null)}. "
                + "Name each kind of file differently, with {source} and {indicator} in the folder or the name.");
        }
    }

    public Crs Crs { get; }

    /// <summary>Fails unless this GDAL can write every kind of file. A job asks before it reads or computes anything.</summary>
    public static void RequireWriters()
    {
        GdalFeatures.RequireDrivers(GdalFeatures.GeoTiff, GdalFeatures.Shapefile, GdalFeatures.Dxf);
        _ = GdalFeatures.RequireDataFolder();
    }

    public static IEnumerable<PlannedFile> Plan(StudyPlan plan, LayoutProfile profile) =>
    [
        "profile.json",
        .. from source in plan.All
           from indicator in source.Indicators
           from kind in Kinds
           select profile.FileOf(kind.Role, plan.Inputs.Facts!, source.Key, indicator) + kind.Extension,
    ];

    /// <summary>The work, as steps that can run side by side.</summary>
    public IEnumerable<Action> Steps(Func<string, string> pathOf)
    {
        foreach (var source in _study.All)
        {
            foreach (var map in source.Maps)
            {
                yield return () => Write(source, map, role => pathOf(
                    _profile.FileOf(role, _study.Facts, source.Key, map.Indicator)
                        + Array.Find(Kinds, kind => kind.Role == role).Extension));
            }
        }

        yield return () => File.WriteAllText(pathOf("profile.json"), _profile.Text);
    }

    private void Write(SourceMaps source, NoiseMap map, Func<string, string> pathOf)
    {
        var (indicator, classes, cancellation) = (map.Indicator, _profile.Classes(map.Indicator), _study.Context.Cancellation);
        var legends = _study.Context.Wishes.Legends;
        var isophones = map.Trace(classes);
        using var move = new Reprojection(_study.Crs, Crs);
        var bands = isophones.Bands.Select(band => (band.Index, Shapes: move.Polygons(band.Shape).ToList())).ToList();
        var lines = isophones.Lines.Select(line => (line.Level, Shapes: move.Lines(line.Shape).ToList())).ToList();

        Field Field(string role) => new(_profile.Field(role), role == "class" ? FieldType.Text : FieldType.Real);
        var areas = bands.SelectMany(band => band.Shapes.Select(shape =>
            new Feature(
                shape, [classes.Low(band.Index), classes.High(band.Index), classes.Labels[band.Index], Math.Round(shape.Area, 3)])));
        ShapefileWriter.Write(pathOf("areas"),
            new OutputLayer("areas", GeometryKind.Polygon, Crs, [Field("low"), Field("high"), Field("class"), Field("area")], areas)
            {
                Style = QgisStyles.Classes(SymbolShape.Area, _profile.Field("class"), indicator, classes, legends, withNoLevel: false),
            }, cancellation);
        var isolines = lines.SelectMany(line => line.Shapes.Select(shape => new Feature(shape, [line.Level])));
        ShapefileWriter.Write(pathOf("lines"), new OutputLayer("lines", GeometryKind.Line, Crs, [Field("level")], isolines)
        {
            Style = QgisStyles.LevelLines(_profile.Field("level"), indicator, classes, legends),
        }, cancellation);

        DxfLayer Layer(string name, int index, IEnumerable<Geometry> shapes)
        {
            var symbol = ApaPalette.Symbol(indicator, classes, index);
            return new DxfLayer(name, symbol.Colour.R << 16 | symbol.Colour.G << 8 | symbol.Colour.B, symbol.CadIndex, shapes);
        }

        WriteDrawing(pathOf("dxf"),
        [
            .. bands.Select(band => Layer(
                _profile.AreaLayer(_study.Facts, source.Key, indicator, classes.Low(band.Index), classes.High(band.Index)), band.Index,
                band.Shapes)),
            .. lines.Select(line => Layer(
                _profile.LineLayer(_study.Facts, source.Key, indicator, line.Level), classes.IndexOf(line.Level) + 1, line.Shapes)),
        ]);

        var raster = GridMerge.In(
            new NoiseGrid(map.Noise.Source, WithinArea(map.Noise.Grid), _study.Crs), Crs, resample: true, _study.Context);
        GeoTiffWriter.WriteTagged(
            pathOf("raster"), raster.Grid, Crs, QgisStyles.LevelRaster(indicator), map.Noise.Origin.Tags, cancellation);
        WriteMetadata(pathOf("metadata"), source, map, classes);
    }

    private void WriteDrawing(string path, List<DxfLayer> layers)
    {
        if (layers.GroupBy(layer => layer.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw new InputException(
                $"The layout profile gives several DXF layers the name {clash.Key}. Put {{low}}, {{high}} or {{level}} in it.");
        }

        DxfWriter.Write(path, layers, _study.Context.Cancellation);
    }

    private Grid WithinArea(Grid grid)
    {
        if (_study.Area is null)
        {
            return grid;
        }

        var (within, area) = (new Grid(grid.Lattice), new AreaClipper(_study.Area));
        foreach (var (node, _) in NodeWindow.Around(grid.Lattice, _study.Area.EnvelopeInternal).Nodes()
            .Where(node => area.Covers(node.Place)))
        {
            within.Values[node] = grid.Values[node];
        }

        return within;
    }

    private void WriteMetadata(string path, SourceMaps source, NoiseMap map, LevelClasses classes)
    {
        List<(string Caption, string Value)> rows =
        [
            ("Área", _study.Facts.RequireName()), ("Indicador", $"{map.Indicator}"), .. source.Describe(map, _study.Facts, Crs),
            ("Classes, em dB(A)", string.Join("; ", classes.Labels)),
            ("Pontos sob edifícios", _study.Footprints.Count > 0
                ? "nas isófonas, com o nível vizinho mais baixo; no raster, como calculados" : "como calculados"),
            ("Raster", Crs.SameAs(_study.Crs) ? "nós da malha de cálculo" : $"reamostrado (bilinear) a partir de {_study.Crs}"),
            ("Programa", $"NoiseGeo {Summary.ProductVersion}"),
        ];
        CsvFile.Write(path, ["Campo", "Valor"], rows.Select(row => new[] { row.Caption, row.Value }), byteOrderMark: true);
    }
}
