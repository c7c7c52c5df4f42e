using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>Decodes a layer's names and values: by <c>|encoding=</c>, else as UTF-8 where valid, else as Windows-1252.</summary>
/// <param name="source">The input.</param>
/// <param name="isRaw">Whether GDAL hands over the file's own bytes, and has not turned them into UTF-8.</param>
internal sealed unsafe class LayerText(DataSource source, bool isRaw)
{
    // Enough to meet a foreign word, and few enough to cost nothing in a country's buildings.
    private const int MostChecks = 1000;

    private Encoding? _given = isRaw ? source.Encoding : null;
    private int _checks;

    public string Read(nint text)
    {
        var bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)text);
        if ((_given is null || !isRaw) && Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        _given ??= source.Encoding;
        var decoded = (_given ?? NativeText.Windows1252).GetString(bytes);
        if (_given is null && _checks++ < MostChecks && CodePages.WarnIfNotWestern(decoded, source))
        {
            _checks = MostChecks;
        }

        return decoded;
    }
}
