/* Has the name of a library that the real GDAL needs, and lacks its functions. If it stays loaded, the real GDAL cannot work. */
const char *zlibVersion(void)
{
    return "1.1.4";
}
