#define _POSIX_C_SOURCE 200809L

#include "peer.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

static void fail(const char *message) {
    fprintf(stderr, "error: %s\n", message);
    exit(EXIT_FAILURE);
}

void check(int status) {
    if (status != LGS_OK) {
        fail(lgs_status_message(status));
    }
}

int check_system(int result, const char *call) {
    if (result < 0) {
        perror(call);
        exit(EXIT_FAILURE);
    }
    return result;
}

struct sockaddr_in loopback_address(const char *port) {
    char *end;
    long number = strtol(port, &end, 10);
    if (end == port || *end || number < 0 || number > UINT16_MAX) {
        fail("a port is a number from 0 to 65535");
    }
    return (struct sockaddr_in){.sin_family = AF_INET,
                                .sin_port = htons((uint16_t)number),
                                .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
}

void peer_send(struct peer *peer, const char *what, const uint8_t *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t count = send(peer->socket, bytes + done, length - done, MSG_NOSIGNAL);
        done += (size_t)check_system((int)count, "send");
    }
    peer->bytes_sent += length;
    printf("%s: sent %s, %zu bytes\n", peer->name, what, length);
}

void peer_receive(struct peer *peer, uint8_t *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        int count = check_system((int)recv(peer->socket, bytes + done, length - done, 0), "recv");
        if (count == 0) {
            fail("the peer closed the connection");
        }
        done += (size_t)count;
    }
}

void peer_expect_tag(struct peer *peer, const uint8_t *expected) {
    uint8_t tag[TAG_BYTES];
    volatile uint8_t difference = 0;
    peer_receive(peer, tag, sizeof tag);
    for (size_t i = 0; i < sizeof tag; i++) {
        difference |= tag[i] ^ expected[i];
    }
    if (difference) {
        fail("the peer has another key");
    }
}

void peer_finish(struct peer *peer) {
    close(peer->socket);
    printf("%s: key confirmed, %zu bytes sent in all\n", peer->name, peer->bytes_sent);
}

void wipe(uint8_t *secret, size_t length) {
    for (volatile uint8_t *byte = secret; byte < secret + length; byte++) {
        *byte = 0;
    }
}
