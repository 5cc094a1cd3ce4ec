/* Any operation of the C interface in one shape, so that a test can put them all through its ordeal. */

#ifndef CALL_H
#define CALL_H

#include <stdbool.h>

#include "lgs.h"

enum { MAX_INPUTS = 3, MAX_OUTPUTS = 2, SEED_BYTES = 32 };

/* The buffers are in the header's order. Coins, where there are any, are the last input. */
typedef enum {
    KEYPAIR,         /* pk, sk <- coins */
    CHECKED_KEYPAIR, /* pk, sk <- coins */
    PUBLIC_KEY,      /* pk <- sk */
    ENCAPSULATE,     /* ct, ss <- pk, coins */
    DECAPSULATE,     /* ss <- ct, sk */
    ENCRYPT,         /* ct <- msg, pk, coins */
    DECRYPT,         /* msg <- ct, sk */
    ENCRYPT_WORD,    /* ct <- word, pk */
    DECRYPT_WORD     /* word <- ct, sk */
} operation;

/* A PREPARED call makes its handle, uses it and frees it. */
typedef enum { RUN_TIME, NAMED, PREPARED } form;

/* How the coins arrive: as an argument, or through one of the sources in source.h. */
typedef enum { GIVEN, FROM_SYSTEM, FROM_CALLBACK } coins_route;

typedef struct {
    uint8_t *bytes;
    size_t length;
    bool secret;
} buffer;

typedef struct {
    char name[128];
    const lgs_params *params;
    operation operation;
    int scheme;
    form form;
    coins_route coins;
    void *named_function;
    size_t inputs, outputs;
    buffer in[MAX_INPUTS];
    /* The right answer. */
    buffer out[MAX_OUTPUTS];
    int status;
} call;

/* Where one run has its buffers. */
typedef struct {
    uint8_t *in[MAX_INPUTS], *out[MAX_OUTPUTS];
} places;

/* If set, this runs after each function of the library returns. */
extern void (*after_library_call)(void);

/* Whether the library has this call. For a NAMED one, looks up `named_function`. */
bool call_resolve(call *c);

/* Gives each buffer an allocation of its own, and loads it. */
places places_new(const call *c);

/* Buffers that are large enough for every call of the set. */
places places_for_any_call(const lgs_params *params);

void places_free(places at);

/* Fills the outputs with junk, then copies the inputs in. */
void call_load(const call *c, places at);

int call_run(const call *c, places at);

/* Fails unless the status and the outputs are the right answer. */
void call_expect_answer(const call *c, places at, int status);

/* Fails unless the status is `error` and the outputs are zero. */
void call_expect_error(const call *c, places at, int status, int error);

/* Loads, runs and expects the answer. */
void call_check(const call *c, places at);

#endif
