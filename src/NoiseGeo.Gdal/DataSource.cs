using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal;

/// <summary>An input as QGIS writes it: a path, then any of <c>|layername=x</c>, <c>|band=2</c> and the like.</summary>
internal sealed class DataSource
{
    private static readonly string[] Keys = ["layername", "layerid", "subset", "band", "field", "sheet", "crs"];
    private readonly Dictionary<string, string> _choices = new(StringComparer.OrdinalIgnoreCase);

    public DataSource(string text)
    {
        var parts = File.Exists(text) ? [text] : text.Split('|');
        Path = parts[0];
        for (var i = 1; i < parts.Length; i++)
        {
            if (parts[i].Split('=', 2) is not [var key, var value] || !Keys.Contains(key, StringComparer.OrdinalIgnoreCase))
            {
                throw new InputException($"{text}: '|{parts[i]}' is not understood. After the path, use {string.Join("=, |", Keys)}=.");
            }

            // A filter comes last, and may hold bars of its own.
            if (key.Equals("subset", StringComparison.OrdinalIgnoreCase))
            {
                _choices[key] = string.Join('|', [value, .. parts[(i + 1)..]]);
                break;
            }

            _choices[key] = value;
        }

        Name = this["layername"] is { } layer ? $"{Path}|layername={layer}" : Path;
    }

    public string Path { get; }

    /// <summary>The file and the layer, for messages.</summary>
    public string Name { get; }

    public string Extension => System.IO.Path.GetExtension(Path).ToLowerInvariant();

    /// <summary>The coordinate system that overrides the file's own.</summary>
    public Crs? Crs => this["crs"] is { } definition ? Crs.Parse(definition) : null;

    /// <summary>Whether this is one of GDAL's own kinds of name, such as /vsizip/a.zip/b.shp or NETCDF:a.nc:lden.</summary>
    public bool IsVirtual => !System.IO.Path.Exists(Path) && (Path.StartsWith("/vsi", StringComparison.Ordinal) || Path.IndexOf(':') > 1);

    public string? this[string key] => _choices.GetValueOrDefault(key);

    public void RequireExists()
    {
        if (!IsVirtual && !System.IO.Path.Exists(Path))
        {
            throw new InputException($"{Path} does not exist. Check the path; a relative one starts at {Environment.CurrentDirectory}.");
        }

        if (File.Exists(Path) && File.ResolveLinkTarget(Path, true) is null && new FileInfo(Path).Length == 0)
        {
            throw new InputException($"{Path} is empty. Export or copy it again.");
        }
    }

    /// <summary>The paths to give GDAL: the file itself, or the members of a zip that have one of these extensions.</summary>
    public List<string> GdalPaths(params string[] extensions)
    {
        RequireExists();
        GdalRuntime.EnsureLoaded();
        if (IsVirtual || Extension != ".zip")
        {
            return [IsVirtual ? Path : System.IO.Path.GetFullPath(Path)];
        }

        var archive = "/vsizip/" + System.IO.Path.GetFullPath(Path);
        var members = NativeText.TakeList(GdalApi.VSIReadDirRecursive(archive))
            .Where(member => !member.Contains("__MACOSX", StringComparison.Ordinal))
            .Where(member => extensions.Contains(System.IO.Path.GetExtension(member.TrimEnd('/')), StringComparer.OrdinalIgnoreCase))
            .Select(member => $"{archive}/{member.TrimEnd('/')}").ToList();
        return members.Count > 0 ? members : [archive];
    }
}
