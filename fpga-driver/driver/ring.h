/* Carries reads from the thread that makes them to the one that parses them, without a lock. The loop that reads
 * never returns to Java, so a garbage collection does not stop it. org.tuneioc.source.board.ReadRing is the other end,
 * and repeats this layout. */
#ifndef RING_H
#define RING_H

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

#include "xdma.h"

/* How a read follows the one before. The ring sets only these; the caller's own marks are above them. */
enum { RING_CONTINUES, RING_OVERRUN };

/* The read's bytes follow, padded to a multiple of this header's size. */
struct ring_record {
    int32_t bytes;
    int32_t mark;
    int64_t arrival_nanos; /* CLOCK_MONOTONIC */
};

/* Positions count bytes from the start. A record begins at its position modulo the capacity, and may reach beyond the
 * capacity: after that comes room for one record more. Each thread writes a cache line of its own. */
struct ring {
    _Atomic uint64_t head;
    _Atomic int64_t latest_arrival_nanos;
    _Alignas(64) _Atomic uint64_t tail;
    _Alignas(64) uint64_t capacity;
    _Atomic uint32_t stopping;
    _Atomic uint32_t taker_sleeps;
    _Alignas(64) char records[];
};

/* Reads so many bytes at a time, until the ring is stopping or a read fails, and gives the first record this mark. A
 * read that finds the ring full is thrown away. Returns 1 after a stop, 0 at the end of the stream, or minus errno. */
int ring_fill(struct ring *ring, struct xdma *board, size_t read_bytes, int32_t mark);

/* If the ring is empty, sleeps until a frame seems to be whole, or for that long at most. */
void ring_await(struct ring *ring, int64_t nanos);

#endif
