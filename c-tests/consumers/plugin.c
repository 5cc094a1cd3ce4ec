/* A plugin with the static library inside. It should export this one function. */

#include <lgs.h>

const char *plugin_version(void) { return lgs_version(); }
