/* The card's end of an emulated XDMA stream, for the Java emulator and for a simulation of the gateware. For one thread.
 *
 * PREFIX_c2h_0.card is the card's buffer, which both ends map. PREFIX_c2h_0 is a named pipe that only wakes the reader.
 * The registers, PREFIX_user, are a file of the caller's making, which must appear after these two. */
#ifndef CARD_H
#define CARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct card;

/* Each is 0 at first, but the timeout. org.tuneioc.emulator.StreamNode lists them in this order. */
enum card_value {
    /* The card sets these. */
    CARD_LINK_DOWN,
    CARD_NO_INTERRUPTS, /* a read takes its bytes and never learns of it */
    CARD_FAIL_READ,     /* the errno for the next read that has to wait */
    CARD_OVERCOUNT,     /* the next read returns more than was asked for */
    CARD_TIMEOUT_MS,    /* 10,000 as in the driver; 0 waits for ever */
    CARD_READ_NANOS,    /* from a read's last byte to its return */
    CARD_WRITES_SERVED, /* CARD_WRITES + 1 once the registers show their effect; from then on the host waits for it */

    /* The host sets these. */
    CARD_WRITES, /* to registers */
    CARD_READS,
    CARD_ABORTS,  /* reads that a signal or the timeout ended */
    CARD_PENDING, /* a read is, or was when its process died */
    CARD_DAMAGED, /* a read was aborted with the link down, and all later ones fail */
    CARD_BYTES_TAKEN,
    CARD_VALUES
};

/* Replaces any earlier stream. The buffer holds 4 KiB to 1 GiB. Returns 0 or minus errno. */
int card_create(const char *prefix, size_t buffer_bytes, struct card **card);

/* The host reads what is left, and then the end of the stream. The files stay. */
void card_close(struct card *card);

/* How many bytes card_send would take. With none, tready is low. */
size_t card_room(const struct card *card);

/* Sends all of the bytes, with TLAST on the last of them or without, or returns false and sends none. */
bool card_send(struct card *card, const void *bytes, size_t count, bool last);

uint64_t card_get(const struct card *card, enum card_value which);
void card_set(struct card *card, enum card_value which, uint64_t value);

#ifdef __cplusplus
}
#endif

#endif
