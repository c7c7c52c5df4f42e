using System.Collections.Concurrent;
using System.Text;

namespace NoiseGeo.Gdal;

/// <summary>
/// An input as QGIS writes it: a path, then any of <c>|layername=x</c>, <c>|band=2</c> and the like. It remembers which choices its
/// readers took, so that the others can be reported.
/// </summary>
internal sealed class DataSource
{
    private const string Subset = "subset";

    // QGIS writes GDAL's open options as |option:NAME=value.
    private const string OpenOption = "option:";

    // QGIS's own note that a layer has one type of geometry. It selects nothing.
    private const string QgisHint = "uniqueGeometryType";

    private static readonly string[] Keys = ["layername", "layerid", Subset, "band", "field", "sheet", "crs", "encoding", "geometrytype"];

    private readonly Dictionary<string, string> _choices = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, bool> _taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly Action<string>? _warn;
    private FileContent? _content;

    /// <param name="text">The path and its choices.</param>
    /// <param name="warn">Takes what readers find doubtful in the file.</param>
    public DataSource(string text, Action<string>? warn = null)
    {
        _warn = warn;
        var parts = File.Exists(text) ? [text] : text.Split('|');
        Path = parts[0];
        foreach (var choice in Rejoined(parts[1..]))
        {
            Add(text, choice);
        }

        Name = Peek("layername") is { } layer ? $"{Path}|layername={layer}" : Path;
    }

    public string Path { get; }

    /// <summary>The file and the layer, for messages.</summary>
    public string Name { get; }

    public string Extension => System.IO.Path.GetExtension(Path).ToLowerInvariant();

    /// <summary>The file's name without its folder and its extension, nor the .gz after that.</summary>
    public string Stem =>
        System.IO.Path.GetFileNameWithoutExtension(Path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Path[..^3] : Path);

    /// <summary>What the file holds, judged by its bytes.</summary>
    public FileContent Content => _content ??= FileContent.Of(this);

    /// <summary>The coordinate system that overrides the file's own.</summary>
    public Crs? Crs => this["crs"] is { } definition ? Crs.Parse(definition) : null;

    /// <summary>The code page that the user says the text is in.</summary>
    public Encoding? Encoding => this["encoding"] is { } name ? CodePages.Named(name, Name) : null;

    /// <summary>GDAL's open options, as NAME=value.</summary>
    public IEnumerable<string> OpenOptions => _choices.Keys.Where(IsOpenOption).Select(key => $"{key[OpenOption.Length..]}={this[key]}");

    /// <summary>The choices that no reader took, as they were written.</summary>
    public IEnumerable<string> UnusedChoices =>
        _choices.Where(choice => !_taken.ContainsKey(choice.Key)).Select(choice => $"|{choice.Key}={choice.Value}");

    /// <summary>Whether this is one of GDAL's own kinds of name, such as /vsizip/a.zip/b.shp or NETCDF:a.nc:lden.</summary>
    public bool IsVirtual => !System.IO.Path.Exists(Path) && (Path.StartsWith("/vsi", StringComparison.Ordinal) || Path.IndexOf(':') > 1);

    /// <summary>A choice's value, which from now on counts as used; null if it is not given.</summary>
    public string? this[string key]
    {
        get
        {
            _taken[key] = true;
            return Peek(key);
        }
    }

    /// <summary>A choice's value, for a reader that may yet have no use for it.</summary>
    public string? Peek(string key) => _choices.GetValueOrDefault(key);

    /// <summary>Leaves all its choices to another source that has them too, and that reports those not used.</summary>
    public void HandOver()
    {
        foreach (var key in _choices.Keys)
        {
            _taken[key] = true;
        }
    }

    public void Warn(string message) => _warn?.Invoke(message);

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

    /// <summary>The paths to give GDAL: the file itself, unpacked, or the members of a zip that have one of these extensions.</summary>
    public List<string> GdalPaths(params string[] extensions)
    {
        var content = Content;
        GdalRuntime.EnsureLoaded();
        var members = content.Members
            .Where(member => extensions.Contains(System.IO.Path.GetExtension(member), StringComparer.OrdinalIgnoreCase))
            .ToList();
        return members.Count > 0 ? members : [content.Path];
    }

    private static bool IsOpenOption(string key) => key.StartsWith(OpenOption, StringComparison.OrdinalIgnoreCase);

    private static bool IsChoice(string part)
    {
        var key = part.Split('=')[0];
        var isKnown = Keys.Append(QgisHint).Contains(key, StringComparer.OrdinalIgnoreCase) || IsOpenOption(key);
        return isKnown && key.Length < part.Length;
    }

    /// <summary>Puts a filter together again, since it may hold bars of its own: in quotes, or as SQL's ||.</summary>
    private static List<string> Rejoined(string[] parts)
    {
        var choices = new List<string>();
        foreach (var part in parts)
        {
            var previous = choices.LastOrDefault("");
            var followsFilter = previous.StartsWith(Subset + "=", StringComparison.OrdinalIgnoreCase);
            var isInside = previous.Count('\'') % 2 == 1 || previous.EndsWith('|');
            if (followsFilter && (isInside || !IsChoice(part)))
            {
                choices[^1] += "|" + part;
            }
            else
            {
                choices.Add(part);
            }
        }

        return choices;
    }

    private void Add(string text, string choice)
    {
        if (!IsChoice(choice))
        {
            throw new InputException($"{text}: '|{choice}' is not understood. After the path, use |{string.Join("=, |", Keys)}=.");
        }

        var pair = choice.Split('=', 2);
        var key = pair[0];
        var value = pair[1];
        var isEmptyFilter = key.Equals(Subset, StringComparison.OrdinalIgnoreCase) && value.Trim().Length == 0;
        if (isEmptyFilter || key.Equals(QgisHint, StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        if (!_choices.TryAdd(key, value) && _choices[key] != value)
        {
            throw new InputException($"{text}: |{key}= is given twice. Keep one; two filters are joined with AND.");
        }
    }
}
