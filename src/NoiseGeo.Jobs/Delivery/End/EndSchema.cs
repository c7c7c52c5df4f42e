using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery.End;

/// <summary>A table of the reporting GeoPackage, without its key "id".</summary>
internal sealed record EndTable(string Name, params string[] Columns)
{
    public List<Field> Fields => [.. Columns.Select(column => new Field(column, column switch
    {
        "exposedArea" => FieldType.Real,
        "exposedPeople" or "exposedDwellings" or "exposedHospitals" or "exposedSchools" or "PrimaryTable_id" => FieldType.Whole,
        "measureTime_beginPosition" or "measureTime_endPosition" or "beginLifespanVersion" or "validFrom" or "validTo" =>
            FieldType.DateTime,
        _ => FieldType.Text,
    }))];
}

/// <summary>One of the four reporting GeoPackages.</summary>
/// <param name="FileName">The template's name.</param>
/// <param name="Contours">The code of each kind of source that has contour tables in it.</param>
/// <param name="Header">The table that says what is reported.</param>
/// <param name="Values">The table of exposure rows.</param>
/// <param name="CodeLists">The code list of each coded column of those two.</param>
internal sealed record EndPackage(
    string FileName, (SourceKind Kind, string Code)[] Contours, EndTable Header, EndTable Values,
    (EndTable Table, string Column, string List)[] CodeLists);

/// <summary>
/// The tables, columns and codes of the strategic noise maps' data flow DF4_8 under Directive 2002/49/EC, from the development versions
/// of the European Environment Agency's GeoPackage templates.
/// </summary>
internal static class EndSchema
{
    public const string Vocabulary = "http://dd.eionet.europa.eu/vocabulary/noise/", InspireCodes = "http://inspire.ec.europa.eu/codelist/";

    private static readonly string[] Method = ["computationAndMeasurementMethod", "receiverPointsInDwelling", "referenceLink"];

    public static EndTable Units { get; } =
        new("ESTATUnitReference", "ESTATNUTSReferenceTitle", "ESTATNUTSReferenceLink", "ESTATLAUReferenceTitle", "ESTATLAUReferenceLink");

    public static EndTable Voidables { get; } = new(
        "Voidables", "beginLifespanVersion", "validFrom", "validTo", "PrimaryTable_id", "tableName");

    public static EndTable Defaults { get; } = new("DatasetDefaultProperties", "tableName", "propertyName", "attribute", "defaultValue");

    public static EndTable CodeLists { get; } = new("CodelistProperties", "tableName", "propertyName", "codelist");

    public static EndPackage Agglomeration()
    {
        var header = new EndTable(
            "ExposureAgglomeration", ["agglomerationIdIdentifier", "noiseSource", Method[0], "sourceCoverageCriteria", .. Method[1..]]);
        var values = new EndTable(
            "ExposureValueInAgglomeration", "agglomerationIdIdentifier", "noiseSource", "exposureType", "noiseLevel", "exposedPeople",
            "exposedHospitals", "exposedSchools", "ESTATUnitCode", "ICAOCode", "descriptionAllSources");
        return new EndPackage(
            "Agglomerations-StrategicNoiseMaps.gpkg",
            [
                (SourceKind.Road, "roadsInAgglomeration"), (SourceKind.Rail, "railwaysInAgglomeration"),
                (SourceKind.Air, "airportsInAgglomeration"),
                (SourceKind.Industry, "industryInAgglomeration"), (SourceKind.All, "allSourcesInAgglomeration"),
            ],
            header,
            values,
            [
                (header, "noiseSource", "NoiseSourceValue"), (values, "exposureType", "ExposureTypeInAgglomerationValue"),
                (values, "noiseLevel", "NoiseIndicatorRangeValue"), (values, "noiseSource", "NoiseSourceValue"),
            ]);
    }

    public static EndPackage Major(SourceKind kind)
    {
        var (noun, keys) = kind switch
        {
            SourceKind.Road => ("Road", new[] { "ESTATUnitCode", "roadIdIdentifier" }),
            SourceKind.Rail => ("Railway", ["ESTATUnitCode", "railIdIdentifier"]),
            _ => ("Airport", ["ICAOCode", "ESTATUnitCode"]),
        };
        var hasLevel = kind != SourceKind.Air;
        var header = new EndTable("ExposureMajor" + noun, [.. hasLevel ? ["reportingLevel"] : Array.Empty<string>(), .. keys, .. Method]);
        var values = new EndTable(
            "ExposureValue", [.. keys, "exposureType", "noiseLevel", "exposedPeople", "exposedArea", "exposedDwellings", "exposedHospitals",
                "exposedSchools"]);
        (EndTable, string, string)[] lists =
        [
            (values, "noiseLevel", "NoiseIndicatorValue"), (values, "noiseLevel", "NoiseIndicatorRangeValue"),
            (values, "exposureType", "ExposureTypeValue"), (header, "reportingLevel", "ReportingLevelValue"),
        ];
        return new EndPackage(
            $"Major{noun}s-StrategicNoiseMaps.gpkg", [(kind, $"major{noun}sIncludingAgglomeration")], header, values,
            hasLevel ? lists : lists[..^1]);
    }

    public static EndTable Contours(string source, Indicator indicator) =>
        new($"NoiseContours_{source}_{NameOf(indicator)}", "measureTime_beginPosition", "measureTime_endPosition", "category", "source");

    /// <summary>The code of a source in an agglomeration's exposure rows.</summary>
    public static string SourceInAgglomeration(SourceKind kind, bool isMajor) => "agglomeration" + (isMajor ? "Major" : "") + kind switch
    {
        SourceKind.Road => "Road",
        SourceKind.Rail => "Railway",
        SourceKind.Air => isMajor ? "Airport" : "Air",
        SourceKind.Industry => "Industry",
        _ => "AllSources",
    };

    /// <summary>The code of an exposure class other than the quietest: Lden5559 for 55-60, LnightGreaterThan70 for the loudest.</summary>
    public static string Range(Indicator indicator, int index) =>
        LevelClasses.ForExposure(indicator) is var classes && classes.High(index) is { } high
        ? FormattableString.Invariant($"{NameOf(indicator)}{classes.Low(index)}{high - 1}")
        : FormattableString.Invariant($"{NameOf(indicator)}GreaterThan{classes.Low(index)}");

    private static string NameOf(Indicator indicator) => indicator == Indicator.Ln ? "Lnight" : "Lden";
}
