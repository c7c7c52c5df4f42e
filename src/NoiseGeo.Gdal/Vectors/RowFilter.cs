using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>
/// A <c>|subset=</c> in GDAL's SQL, for rows whose text we have decoded ourselves. Each row in turn is the only feature of a layer in
/// memory, which GDAL filters. One thread at a time.
/// </summary>
internal sealed partial class RowFilter : IDisposable
{
    private const string IdName = "FID";

    private readonly DatasetHandle _dataset;
    private readonly nint _layer;
    private readonly nint _row;
    private readonly List<int> _columns = [];
    private readonly GeometryCodec? _geometries;
    private readonly bool _needsId;
    private readonly string _source;
    private readonly string _expression;

    /// <param name="source">The file, for messages.</param>
    /// <param name="expression">The filter.</param>
    /// <param name="fields">The rows' fields.</param>
    public RowFilter(string source, string expression, IReadOnlyList<Field> fields)
    {
        var driver = GdalFeatures.Driver(GdalFeatures.Memory);
        _source = source;
        _expression = expression;
        _dataset = GdalApi.GDALCreate(driver, "", 0, 0, 0, GdalApi.TypeUnknown, null);
        _layer = OgrApi.GDALDatasetCreateLayer(_dataset, "rows", 0, (int)GeometryKind.Any, [null]);
        foreach (var (column, field) in fields.Index())
        {
            if (Mentions(expression, field.Name) && TryAdd(field))
            {
                _columns.Add(column);
            }
        }

        _needsId = Mentions(expression, IdName) && TryAdd(new Field(IdName, FieldType.Whole));
        _geometries = Mentions(expression, "OGR_GEOM") ? new GeometryCodec() : null;
        _ = GdalErrors.Take();
        if (OgrApi.OGR_L_SetAttributeFilter(_layer, QuoteNames(expression)) != 0)
        {
            var error = NotUnderstood(source, expression, GdalErrors.Take(), fields);
            _dataset.Dispose();
            throw error;
        }

        _row = OgrApi.OGR_F_Create(OgrApi.OGR_L_GetLayerDefn(_layer));
    }

    /// <summary>Whether a filter may refer to a field, which is so if it holds the name.</summary>
    public static bool Mentions(string expression, string name) =>
        name.Length > 0 && expression.Contains(name, StringComparison.OrdinalIgnoreCase);

    public static InputException NotUnderstood(string source, string expression, string? reason, IEnumerable<Field> fields)
    {
        var names = fields.Select(field => field.Name).Where(name => name.Length > 0).Distinct();
        return new InputException($"{source}: the filter '{expression}' is not understood: {reason?.ReplaceLineEndings(" ")}. Put text "
            + $"in single quotes and names in double ones. The fields are: {Names.Some(names, 50)}.");
    }

    public bool Accepts(object?[] values, long id, Geometry? shape = null)
    {
        for (var i = 0; i < _columns.Count; i++)
        {
            DatasetWriter.SetValue(_row, i, values[_columns[i]]);
        }

        if (_needsId)
        {
            DatasetWriter.SetValue(_row, _columns.Count, id);
        }

        if (_geometries is not null)
        {
            _ = OgrApi.OGR_F_SetGeometryDirectly(_row, shape is null ? 0 : _geometries.Give(shape, withZ: false));
        }

        _ = OgrApi.OGR_F_SetFID(_row, 0);
        _ = OgrApi.OGR_L_SetFeature(_layer, _row);
        OgrApi.OGR_L_ResetReading(_layer);
        var match = OgrApi.OGR_L_GetNextFeature(_layer);
        if (match != 0)
        {
            OgrApi.OGR_F_Destroy(match);
        }

        return GdalErrors.Take() is { } reason
            ? throw new InputException($"{_source}: the filter '{_expression}' fails on its data: {reason}.")
            : match != 0;
    }

    public void Dispose()
    {
        OgrApi.OGR_F_Destroy(_row);
        _dataset.Dispose();
    }

    // GDAL takes a bare name with accents, but not one that starts with such a letter, as área does.
    private static string QuoteNames(string expression) =>
        Token().Replace(expression, token => char.IsAscii(token.Value[0]) ? token.Value : $"\"{token.Value}\"");

    [GeneratedRegex("'[^']*'|\"[^\"]*\"|\\w+")]
    private static partial Regex Token();

    private bool TryAdd(Field field)
    {
        if (OgrApi.OGR_FD_GetFieldIndex(OgrApi.OGR_L_GetLayerDefn(_layer), field.Name) >= 0)
        {
            return false;
        }

        return DatasetWriter.AddField(_layer, field);
    }
}
