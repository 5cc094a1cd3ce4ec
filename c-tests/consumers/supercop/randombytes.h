/* Stands in for SUPERCOP's header of this name. */

void randombytes(unsigned char *out, unsigned long long length);
