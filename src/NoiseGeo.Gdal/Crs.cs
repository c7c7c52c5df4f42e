using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal;

/// <summary>A coordinate reference system. Coordinates are always easting first, whatever order its authority gives.</summary>
public sealed class Crs
{
    // A native CRS is not thread-safe, and parsing a definition again for each use costs milliseconds.
    private static readonly Lock Gate = new();
    private readonly SrsHandle _native;
    private Crs? _customary;

    private Crs(SrsHandle native)
    {
        _native = native;
        OsrApi.OSRSetAxisMappingStrategy(native, OsrApi.TraditionalGisOrder);
        _ = OsrApi.OSRExportToWktEx(native, out var wkt, ["FORMAT=WKT2_2018", "MULTILINE=NO", null]);
        Wkt = NativeText.Read(wkt);
        GdalApi.VSIFree(wkt);
        Name = Etrs89Names.Former(NativeText.Read(OsrApi.OSRGetName(native)));
        IsGeographic = OsrApi.OSRIsGeographic(native) != 0;
        IsProjected = OsrApi.OSRIsProjected(native) != 0;
        MetresPerUnit = OsrApi.OSRGetLinearUnits(native, 0);
        EquatorialRadius = OsrApi.OSRGetSemiMajor(native, 0);
        if (NativeText.Read(OsrApi.OSRGetAuthorityName(native, null)) == "EPSG"
            && int.TryParse(NativeText.Read(OsrApi.OSRGetAuthorityCode(native, null)), out var code))
        {
            Epsg = code;
        }

        _ = GdalErrors.Take();
    }

    /// <summary>The definition, as WKT 2.</summary>
    public string Wkt { get; }

    /// <summary>The name in the definition. One that PROJ has renamed after a country's ETRS89 keeps its former name.</summary>
    public string Name { get; }

    /// <summary>The EPSG code, where the definition carries one.</summary>
    public int? Epsg { get; }

    /// <summary>Whether coordinates are angles.</summary>
    public bool IsGeographic { get; }

    internal bool IsProjected { get; }

    internal double MetresPerUnit { get; }

    /// <summary>The ellipsoid's semi-major axis, in metres.</summary>
    internal double EquatorialRadius { get; }

    /// <summary>This system as it was before PROJ gave countries datums of their own within ETRS89, and as older files have it.</summary>
    internal Crs Customary => _customary ??= Etrs89Names.WasOnEtrs89(Wkt) ? OnEtrs89() : this;

    /// <summary>Reads "EPSG:3763", a bare EPSG code, WKT, a PROJ string, or the path of a .prj file.</summary>
    public static Crs Parse(string definition)
    {
        GdalRuntime.EnsureLoaded();
        var text = definition.Trim();
        text = text.Length > 0 && text.All(char.IsAsciiDigit) ? "EPSG:" + text : text;
        var native = OsrApi.OSRNewSpatialReference(0);

        // GDAL would fetch a definition that is a web address.
        var failed = text.StartsWith("http", StringComparison.OrdinalIgnoreCase) || OsrApi.OSRSetFromUserInput(native, text) != 0;
        var reason = GdalErrors.Take();
        if (failed || text.Length == 0)
        {
            native.Dispose();
            throw new InputException(
                $"'{definition}' is not a known coordinate system{(reason is null ? "" : $" ({reason})")}. Give one such as EPSG:3763.");
        }

        return new Crs(native);
    }

    /// <summary>Whether both define the same system, whatever their names, codes and axis order.</summary>
    public bool SameAs(Crs other)
    {
        if (Wkt == other.Wkt)
        {
            return true;
        }

        var mine = Customary._native;
        var theirs = other.Customary._native;
        lock (Gate)
        {
            return OsrApi.OSRIsSameEx(
                mine, theirs,
                ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES", "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS", null]) != 0;
        }
    }

    /// <summary>The name, with the code where there is one.</summary>
    public override string ToString() => Epsg is { } code ? $"{Name} (EPSG:{code})" : Name;

    /// <summary>
    /// A copy of a CRS that a dataset owns; null for none, and for the placeholders that formats store when there is none.
    /// </summary>
    internal static Crs? FromBorrowed(nint native) => (native == 0 ? null : new Crs(OsrApi.OSRClone(native))) switch
    {
        { } crs when crs.Name.StartsWith("Undefined", StringComparison.OrdinalIgnoreCase) => null,
        { IsProjected: false, IsGeographic: false, MetresPerUnit: 1 } crs when Names.Fold(crs.Name) is "" or "unnamed" or "unknown" => null,
        var crs => crs,
    };

    /// <summary>The longitudes and latitudes that this system projects.</summary>
    internal Crs Geographic()
    {
        lock (Gate)
        {
            return new Crs(OsrApi.OSRCloneGeogCS(_native));
        }
    }

    /// <summary>A native copy for the calling thread alone.</summary>
    internal SrsHandle CloneNative()
    {
        lock (Gate)
        {
            return OsrApi.OSRClone(_native.DangerousGetHandle());
        }
    }

    private Crs OnEtrs89()
    {
        var native = CloneNative();
        using var etrs89 = Parse("EPSG:4258").CloneNative();
        _ = OsrApi.OSRCopyGeogCSFrom(native, etrs89);
        _ = OsrApi.OSRSetProjCS(native, Name);
        return new Crs(native);
    }
}
