/* Keeps a file open as another Windows program would, until standard input closes. It prints "held" once it has the file.
   Usage: hold gdal FILE GDAL_DLL | hold excel FILE | hold scanner FILE */
#include <stdio.h>
#include <windows.h>

typedef void (*RegisterAll)(void);
typedef void *(*OpenEx)(const char *path, unsigned flags, const void *drivers, const void *options, const void *siblings);

/* As QGIS holds a layer: the share mode is the one that GDAL, or its SQLite, chooses. */
static BOOL open_with_gdal(const wchar_t *path, const wchar_t *library)
{
    HMODULE gdal = LoadLibraryExW(library, NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
    if (gdal == NULL)
        return FALSE;

    char utf8[4096];
    WideCharToMultiByte(CP_UTF8, 0, path, -1, utf8, sizeof utf8, NULL, NULL);
    RegisterAll register_all = (RegisterAll)GetProcAddress(gdal, "GDALAllRegister");
    OpenEx open_ex = (OpenEx)GetProcAddress(gdal, "GDALOpenEx");
    register_all();
    return open_ex(utf8, 0, NULL, NULL, NULL) != NULL;
}

static BOOL open_plainly(const wchar_t *path, DWORD access, DWORD share)
{
    return CreateFileW(path, access, share, NULL, OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, NULL) != INVALID_HANDLE_VALUE;
}

int wmain(int count, wchar_t **arguments)
{
    BOOL is_held = FALSE;
    if (count == 4 && wcscmp(arguments[1], L"gdal") == 0)
        is_held = open_with_gdal(arguments[2], arguments[3]);
    else if (count == 3 && wcscmp(arguments[1], L"excel") == 0)
        is_held = open_plainly(arguments[2], GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ);
    else if (count == 3 && wcscmp(arguments[1], L"scanner") == 0)
        is_held = open_plainly(arguments[2], GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE);

    if (!is_held)
    {
        printf("not held: error %lu\n", GetLastError());
        return 1;
    }

    puts("held");
    fflush(stdout);
    while (getchar() != EOF)
        continue;
    return 0;
}
