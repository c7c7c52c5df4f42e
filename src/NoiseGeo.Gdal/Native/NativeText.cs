using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace NoiseGeo.Gdal.Native;

/// <summary>Text that GDAL owns.</summary>
internal static unsafe class NativeText
{
    /// <summary>The code page of files saved by Western Windows programs that declare none.</summary>
    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>UTF-8 where the bytes are valid as such, else Windows-1252; empty for a null pointer.</summary>
    public static string Read(nint text)
    {
        var bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)text);
        return (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252).GetString(bytes);
    }

    /// <summary>Reads and frees a list that the caller owns.</summary>
    public static List<string> TakeList(nint list)
    {
        var items = ReadList(list);
        GdalApi.CSLDestroy(list);
        return items;
    }

    public static List<string> ReadList(nint list)
    {
        var items = new List<string>();
        for (var item = (nint*)list; item is not null && *item != 0; item++)
        {
            items.Add(Read(*item));
        }

        return items;
    }
}
