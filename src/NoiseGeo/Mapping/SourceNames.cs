namespace NoiseGeo.Mapping;

/// <summary>The names of sources in files, and in Portuguese as APA's Directrizes give them.</summary>
internal static class SourceNames
{
    /// <summary>road, major_road, all and so on.</summary>
    public static string Key(SourceKind kind, bool isMajor) => (isMajor ? "major_" : "") + kind switch
    {
        SourceKind.Road => "road",
        SourceKind.Rail => "rail",
        SourceKind.Air => "air",
        SourceKind.Industry => "industry",
        _ => "all",
    };

    public static string Portuguese(SourceKind kind, bool isMajor = false) => kind switch
    {
        SourceKind.Road => "Tráfego rodoviário",
        SourceKind.Rail => "Tráfego ferroviário",
        SourceKind.Air => "Tráfego aéreo",
        SourceKind.Industry => "Indústria",
        _ => "Todas as fontes",
    } + (isMajor ? " (GIT)" : "");
}
