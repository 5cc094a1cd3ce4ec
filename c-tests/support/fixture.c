#include "fixture.h"

#include <string.h>

/* The stabilizer filter takes too long on larger sets to be run hundreds of times. */
enum { MAX_FILTERED_SIDE = 17 };

lgs_params *set_new(const char *name) {
    const char *expected = getenv("EXPECTED_BACKEND");
    EXPECT(expected == NULL || strcmp(expected, lgs_backend()) == 0,
           "the back end is %s, not %s", lgs_backend(), expected);

    lgs_params *params = NULL;
    size_t q, delta, m, k, k_prime;
    int status = sscanf(name, "%zu,%zu,%zu,%zu,%zu", &q, &delta, &m, &k, &k_prime) == 5
                     ? lgs_params_new(&params, q, delta, m, k, k_prime)
                     : lgs_params_by_name((const lgs_params **)&params, name);
    EXPECT(status == LGS_OK, "%s: %s", name, lgs_status_message(status));
    return params;
}

size_t symbol_bits(const lgs_params *params, size_t count) {
    return count * (size_t)__builtin_ctzl(lgs_params_q(params));
}

void parse_hex(void *out, size_t length, const char *text) {
    EXPECT(strlen(text) == 2 * length, "expected %zu bytes of hex", length);
    for (size_t i = 0; i < length; i++) {
        EXPECT(sscanf(text + 2 * i, "%2hhx", (uint8_t *)out + i) == 1, "%s is not hex", text);
    }
}

static buffer zeros(fixture *f, size_t length, bool secret) {
    EXPECT(f->buffer_count < MAX_BUFFERS, "too many buffers");
    return (buffer){f->buffers[f->buffer_count++] = allocate(length), length, secret};
}

static buffer copy(fixture *f, const uint8_t *bytes, size_t length, bool secret) {
    buffer result = zeros(f, length, secret);
    memcpy(result.bytes, bytes, length);
    return result;
}

static buffer random_symbols(fixture *f, uint64_t *state, size_t count, bool secret) {
    size_t bits = symbol_bits(f->params, count);
    buffer result = zeros(f, (bits + 7) / 8, secret);
    fill_bits(state, result.bytes, bits);
    return result;
}

static void allocate_outputs(fixture *f, call *c) {
    operation op = c->operation;
    if (op <= PUBLIC_KEY) {
        c->out[0] = zeros(f, lgs_public_key_bytes(f->params), false);
    } else if (op == ENCAPSULATE || op == ENCRYPT || op == ENCRYPT_WORD) {
        c->out[0] = zeros(f, lgs_ciphertext_bytes(f->params, c->scheme), false);
    } else {
        c->out[0] = zeros(f, lgs_plaintext_bytes(f->params, c->scheme), true);
    }
    c->outputs = op <= CHECKED_KEYPAIR || op == ENCAPSULATE ? 2 : 1;
    if (c->outputs == 2) c->out[1] = zeros(f, SEED_BYTES, true);
}

/* Completes `c` with the answer of its plainest form. */
static call answered(fixture *f, call c) {
    c.params = f->params;
    while (c.inputs < MAX_INPUTS && c.in[c.inputs].bytes != NULL) c.inputs++;
    allocate_outputs(f, &c);
    places at = {{c.in[0].bytes, c.in[1].bytes, c.in[2].bytes}, {c.out[0].bytes, c.out[1].bytes}};
    c.status = call_run(&c, at);
    return c;
}

/* Lists `c` in every form that the library has. */
static call add(fixture *f, const char *label, call c) {
    static const char *const forms[] = {"run-time", "named", "prepared"};
    static const char *const routes[] = {"", ", system's coins", ", callback's coins"};
    c = answered(f, c);
    for (size_t i = 0; i < COUNT(forms) * COUNT(routes); i++) {
        call variant = c;
        variant.form = (form)(i / COUNT(routes));
        variant.coins = (coins_route)(i % COUNT(routes));
        snprintf(variant.name, sizeof variant.name, "%s %s (%s%s)", lgs_params_name(f->params),
                 label, forms[variant.form], routes[variant.coins]);
        if (!call_resolve(&variant)) continue;
        EXPECT(f->call_count < MAX_CALLS, "too many calls");
        f->calls[f->call_count++] = variant;
    }
    return c;
}

#define CALL(op, id, ...) ((call){.operation = op, .scheme = LGS_SCHEME_##id, .in = {__VA_ARGS__}})

static void expect_round_trip(call c, buffer sent) {
    EXPECT(c.status == LGS_OK && memcmp(c.out[0].bytes, sent.bytes, sent.length) == 0,
           "%s: wrong answer in a round trip", lgs_params_name(c.params));
}

static buffer flipped(fixture *f, buffer ct) {
    buffer result = copy(f, ct.bytes, ct.length, false);
    result.bytes[0] ^= 1;
    return result;
}

static void add_mceliece(fixture *f, buffer sk, buffer coins, uint64_t *state) {
    size_t m = lgs_params_m(f->params);
    buffer pk = add(f, "McEliece key pair", CALL(KEYPAIR, MCELIECE, sk)).out[0];
    buffer msg = random_symbols(f, state, lgs_params_k_prime(f->params), true);
    buffer ct = add(f, "encrypt", CALL(ENCRYPT, MCELIECE, msg, pk, coins)).out[0];
    expect_round_trip(add(f, "decrypt", CALL(DECRYPT, MCELIECE, ct, sk)), msg);
    add(f, "decrypt noise", CALL(DECRYPT, MCELIECE, random_symbols(f, state, m * m, false), sk));

    /* The zero message has the zero codeword, so its ciphertext is the bare error. */
    f->error = answered(f, CALL(ENCRYPT, MCELIECE, zeros(f, msg.length, true), pk, coins)).out[0];
    f->error.secret = true;
}

static void add_kem(fixture *f, buffer sk, buffer coins, uint64_t *state) {
    size_t m = lgs_params_m(f->params);
    buffer pk = add(f, "KEM key pair", CALL(KEYPAIR, KEM, sk)).out[0];
    if (m <= MAX_FILTERED_SIDE) add(f, "checked key pair", CALL(CHECKED_KEYPAIR, KEM, sk));
    call sent = add(f, "encapsulate", CALL(ENCAPSULATE, KEM, pk, coins));
    buffer ct = sent.out[0];
    expect_round_trip(add(f, "decapsulate", CALL(DECAPSULATE, KEM, ct, sk)), sent.out[1]);

    /* A word of rank 1: a single bit, near the end of the tail. */
    buffer bit = zeros(f, f->error.length, true);
    bit.bytes[bit.length - 2] = 1;
    buffer low_rank = answered(f, CALL(ENCRYPT_WORD, NIEDERREITER, bit, pk)).out[0];
    buffer noise = random_symbols(f, state, m * m - lgs_params_k_prime(f->params), false);
    add(f, "decapsulate rank 0", CALL(DECAPSULATE, KEM, zeros(f, ct.length, false), sk));
    add(f, "decapsulate rank 1", CALL(DECAPSULATE, KEM, low_rank, sk));
    add(f, "decapsulate flipped bit", CALL(DECAPSULATE, KEM, flipped(f, ct), sk));
    add(f, "decapsulate noise", CALL(DECAPSULATE, KEM, noise, sk));
}

static void add_niederreiter(fixture *f, buffer sk, uint64_t *state) {
    size_t m = lgs_params_m(f->params);
    buffer pk = add(f, "Niederreiter public key", CALL(PUBLIC_KEY, NIEDERREITER, sk)).out[0];
    buffer ct = add(f, "encrypt word", CALL(ENCRYPT_WORD, NIEDERREITER, f->error, pk)).out[0];
    expect_round_trip(add(f, "decrypt word", CALL(DECRYPT_WORD, NIEDERREITER, ct, sk)), f->error);

    buffer dense = random_symbols(f, state, m * m, true);
    add(f, "encrypt dense word", CALL(ENCRYPT_WORD, NIEDERREITER, dense, pk));
    add(f, "decrypt flipped word", CALL(DECRYPT_WORD, NIEDERREITER, flipped(f, ct), sk));
}

fixture *fixture_new(const lgs_params *params, const secrets *from) {
    fixture *f = allocate(sizeof *f);
    f->params = params;
    uint64_t state;
    memcpy(&state, from->coins, sizeof state);

    buffer coins = copy(f, from->coins, SEED_BYTES, true);
    add_mceliece(f, copy(f, from->keys[1], SEED_BYTES, true), coins, &state);
    add_kem(f, copy(f, from->keys[0], SEED_BYTES, true), coins, &state);
    add_niederreiter(f, copy(f, from->keys[2], SEED_BYTES, true), &state);
    return f;
}

void fixture_pair(fixture *pair[2], const lgs_params *params, char *const hex[2]) {
    for (int i = 0; i < 2; i++) {
        secrets from;
        parse_hex(&from, sizeof from, hex[i]);
        pair[i] = fixture_new(params, &from);
    }
}

void fixture_free(fixture *f) {
    for (size_t i = 0; i < f->buffer_count; i++) free(f->buffers[i]);
    free(f);
}

const call *fixture_find(const fixture *f, operation op, form in_form) {
    const call *c = f->calls, *end = c + f->call_count;
    while (c < end && (c->operation != op || c->form != in_form)) c++;
    EXPECT(c < end, "no such call");
    return c;
}

void for_each_set(int argc, char **argv, void (*test)(const fixture *)) {
    EXPECT(argc > 1, "usage: %s SET...", argv[0]);
    uint64_t state = 1;
    for (int i = 1; i < argc; i++) {
        secrets from;
        fill_bits(&state, (uint8_t *)&from, 8 * sizeof from);
        lgs_params *params = set_new(argv[i]);
        fixture *f = fixture_new(params, &from);
        test(f);
        fixture_free(f);
        lgs_params_free(params);
    }
}

static void (*call_test)(const call *);

static void test_each_call(const fixture *f) {
    for (size_t i = 0; i < f->call_count; i++) call_test(&f->calls[i]);
}

void for_each_call(int argc, char **argv, void (*test)(const call *)) {
    call_test = test;
    for_each_set(argc, argv, test_each_call);
}
