/* Stands for a leftover GDAL 2.4. It needs old_zlib.c's library, so that loading it also loads that. */
#include <string.h>

const char *zlibVersion(void);

void GDALAllRegister(void)
{
    zlibVersion();
}

const char *GDALVersionInfo(const char *request)
{
    return strcmp(request, "VERSION_NUM") == 0 ? "2040400" : "2.4.4";
}
