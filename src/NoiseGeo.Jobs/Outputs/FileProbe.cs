using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace NoiseGeo.Jobs.Outputs;

internal enum FileState
{
    Free,
    Held,
    ReadOnly,
    AnotherUsers,
}

/// <summary>Asks the system whether a file could be replaced, and leaves the file as it is.</summary>
internal static partial class FileProbe
{
    // Windows's GENERIC_READ and DELETE, the rights that replacing needs, and its codes for the two refusals.
    private const uint ReadAndDelete = 0x80010000;
    private const int AccessDenied = 5;
    private const int SharingViolation = 32;

    // EWOULDBLOCK, which .NET reports for a file that another program has locked.
    private static readonly int Locked = OperatingSystem.IsLinux() ? 11 : 35;

    public static FileState StateOf(string path)
    {
        try
        {
            return OperatingSystem.IsWindows() ? OnWindows(path) : OnUnix(path);
        }
        catch (FileNotFoundException)
        {
            // It has just gone.
            return FileState.Free;
        }
    }

    /// <summary>Whether files can be made in a folder. Only trying tells, since a share or an access list may forbid it.</summary>
    public static bool CanWriteIn(string folder)
    {
        if (!OperatingSystem.IsWindows() && IsMarkedReadOnly(folder))
        {
            return false;
        }

        try
        {
            File.Create(Path.Combine(folder, $".noisegeo-probe-{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose).Dispose();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    // A program that shares the right to delete, as virus scanners and indexers do, is in nobody's way.
    [SupportedOSPlatform("windows")]
    private static FileState OnWindows(string path)
    {
        if (File.GetAttributes(path).HasFlag(FileAttributes.ReadOnly))
        {
            return FileState.ReadOnly;
        }

        using var handle = CreateFileW(LongForm(path), ReadAndDelete, FileShare.ReadWrite | FileShare.Delete, 0, FileMode.Open, 0, 0);
        return (handle.IsInvalid ? Marshal.GetLastPInvokeError() : 0) switch
        {
            SharingViolation => FileState.Held,
            AccessDenied => FileState.ReadOnly,
            _ => FileState.Free,
        };
    }

    // Here an open file can be replaced, so only an exclusive lock counts as holding it.
    [UnsupportedOSPlatform("windows")]
    private static FileState OnUnix(string path)
    {
        // A link is replaced, and the file that it leads to is left alone.
        if (new FileInfo(path).LinkTarget is not null)
        {
            return FileState.Free;
        }

        if (IsMarkedReadOnly(path))
        {
            return FileState.ReadOnly;
        }

        // In a folder with the sticky bit, as /tmp has, a file is replaced only by its owner or the folder's.
        var folder = Path.GetDirectoryName(path)!;
        if (File.GetUnixFileMode(folder).HasFlag(UnixFileMode.StickyBit) && !IsOwn(path) && !IsOwn(folder))
        {
            return FileState.AnotherUsers;
        }

        // A colleague's file in a shared folder cannot be opened for writing, and can still be replaced.
        var isColleagues = new FileInfo(path).IsReadOnly;
        try
        {
            File.OpenHandle(path, FileMode.Open, isColleagues ? FileAccess.Read : FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
            return FileState.Free;
        }
        catch (UnauthorizedAccessException)
        {
            return isColleagues ? FileState.Free : FileState.ReadOnly;
        }
        catch (IOException failure)
        {
            return failure.HResult == Locked ? FileState.Held : FileState.Free;
        }
    }

    [UnsupportedOSPlatform("windows")]
    private static bool IsMarkedReadOnly(string path) =>
        (File.GetUnixFileMode(path) & (UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) == 0;

    // .NET does not tell a file's owner, but only the owner may set its mode, even to what it is.
    [UnsupportedOSPlatform("windows")]
    private static bool IsOwn(string path) => Tidy.Try(() => File.SetUnixFileMode(path, File.GetUnixFileMode(path)));

    // The form in which Windows takes a full path of more than 260 characters.
    private static string LongForm(string path) => path switch
    {
        ['\\', '\\', '?' or '.', '\\', ..] => path,
        ['\\', '\\', .. var share] => @"\\?\UNC\" + share,
        _ => @"\\?\" + path,
    };

    [LibraryImport("kernel32.dll", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial SafeFileHandle CreateFileW(
        string path, uint access, FileShare share, nint security, FileMode mode, uint flags, nint template);
}
