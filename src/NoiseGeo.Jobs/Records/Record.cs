using NoiseGeo.Gdal.Vectors;

namespace NoiseGeo.Jobs.Records;

/// <summary>A table's row or a layer's feature, as its values.</summary>
/// <param name="Id">Its line, or its feature's id.</param>
/// <param name="Values">Texts, or a layer's typed values.</param>
internal readonly record struct Record(long Id, object?[] Values)
{
    /// <summary>Null for column −1, and for a cell missing at the end of a row.</summary>
    public object? this[int column] => (uint)column < (uint)Values.Length ? Values[column] : null;

    public static implicit operator Record(TableRow row) => new(row.Line, row.Cells);

    public static implicit operator Record(Feature feature) => new(feature.Id, feature.Values);
}
