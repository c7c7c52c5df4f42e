namespace NoiseGeo.Cli;

/// <summary>
/// Something a command produces that QGIS offers as an output. Its name is in upper case and differs from every option's.
/// </summary>
/// <param name="Name">The output's name in QGIS.</param>
/// <param name="Kind">vector, raster, file, number or text.</param>
/// <param name="Label">What the user sees.</param>
/// <param name="Places">
/// Where to find it, the first that exists: paths under --out, which may hold * and end in |layername=x; or, for a number or a text,
/// the keys that lead to it in summary.json, joined by dots.
/// </param>
internal sealed record CommandOutput(string Name, string Kind, Phrase Label, string[] Places)
{
    public static CommandOutput Vector(string name, string en, string pt, params string[] places) =>
        new(name, "vector", new(en, pt), places);

    public static CommandOutput Raster(string name, string en, string pt, params string[] places) =>
        new(name, "raster", new(en, pt), places);

    public static CommandOutput File(string name, string en, string pt, params string[] places) => new(name, "file", new(en, pt), places);

    public static CommandOutput Number(string name, string en, string pt, params string[] keys) => new(name, "number", new(en, pt), keys);

    public static CommandOutput Text(string name, string en, string pt, params string[] keys) => new(name, "text", new(en, pt), keys);
}
