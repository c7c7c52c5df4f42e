namespace NoiseGeo;

/// <summary>Western European letters without their accents. Unicode normalisation would need ICU, which is not loaded.</summary>
internal static class Accents
{
    private const string Accented = "áàâãäåçéèêëíìîïñóòôõöúùûüýÁÀÂÃÄÅÇÉÈÊËÍÌÎÏÑÓÒÔÕÖÚÙÛÜÝ";
    private const string Plain = "aaaaaaceeeeiiiinooooouuuuyAAAAAACEEEEIIIINOOOOOUUUUY";

    public static string Remove(string text) => string.Concat(text
        .Where(letter => letter is < '\u0300' or > '\u036f')
        .Select(letter => Accented.IndexOf(letter) is >= 0 and var index ? Plain[index] : letter));
}
