namespace NoiseGeo.Mapping;

/// <summary>The kinds of source that are mapped apart.</summary>
public enum SourceKind
{
    /// <summary>Road traffic.</summary>
    Road,

    /// <summary>Rail traffic.</summary>
    Rail,

    /// <summary>Air traffic.</summary>
    Air,

    /// <summary>Industry.</summary>
    Industry,

    /// <summary>All sources together.</summary>
    All,
}
