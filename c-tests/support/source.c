#include "source.h"

#include <errno.h>
#include <sys/random.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "expect.h"

_Thread_local source_state source;

int source_callback(void *context, uint8_t *out, size_t length) {
    source_state *state = context;
    EXPECT(length == 32, "a request for %zu random bytes", length);
    /* By bytes, so that no register keeps the coins for the wiping probe to find. */
    for (size_t i = 0; i < length; i++) ((volatile uint8_t *)out)[i] = state->coins[i];
    state->requests++;
    return state->fails ? -1 : 0;
}

ssize_t getrandom(void *out, size_t length, unsigned flags) {
    if (source.coins == NULL || length == 0) return syscall(SYS_getrandom, out, length, flags);
    if (source_callback(&source, out, length) == 0) return (ssize_t)length;
    errno = EIO;
    return -1;
}

/* The generator is SplitMix64. */
void fill_bits(uint64_t *state, uint8_t *out, size_t bits) {
    for (size_t i = 0; 8 * i < bits; i++) {
        uint64_t word = *state += 0x9e3779b97f4a7c15u;
        word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9u;
        out[i] = (uint8_t)((word ^ word >> 27) * 0x94d049bb133111ebu >> 56);
    }
    if (bits % 8 != 0) out[bits / 8] &= (uint8_t)((1 << bits % 8) - 1);
}
