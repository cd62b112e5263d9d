#include "ring.h"

#include <errno.h>
#include <linux/futex.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#define SECOND 1000000000
#define MOST_SILENT_READS 8

static bool put(struct ring *ring, const char *bytes, size_t count, int32_t mark)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    struct ring_record record = {(int32_t)count, mark, (int64_t)now.tv_sec * SECOND + now.tv_nsec};
    ring->latest_arrival_nanos = record.arrival_nanos;
    uint64_t head = ring->head, end = head + sizeof record + (count + sizeof record - 1) / sizeof record * sizeof record;
    if (end - ring->tail > ring->capacity)
        return false;
    char *place = ring->records + head % ring->capacity;
    memcpy(place, &record, sizeof record);
    memcpy(place + sizeof record, bytes, count);
    ring->head = end;
    return true;
}

static void wake(struct ring *ring)
{
    if (atomic_exchange(&ring->taker_sleeps, 0))
        syscall(SYS_futex, &ring->taker_sleeps, FUTEX_WAKE_PRIVATE, 1);
}

int ring_fill(struct ring *ring, struct xdma *board, size_t read_bytes, int32_t mark)
{
    /* One target for all DMA, which stays in the cache, and lets short reads be packed in the ring. */
    void *target;
    if (posix_memalign(&target, (size_t)sysconf(_SC_PAGESIZE), read_bytes))
        return -ENOMEM;
    ssize_t count = 1;
    /* A short read ends a frame. The taker has no use for part of one, so it sleeps through as many full reads as the
     * last frame had. A frame that ends with a full read waits for the next at worst. */
    uint64_t full = 0, usual = 0;
    while (!ring->stopping && (count = xdma_read(board, target, read_bytes)) > 0) {
        mark = put(ring, target, (size_t)count, mark) ? RING_CONTINUES : RING_OVERRUN;
        bool ends = (size_t)count < read_bytes;
        if (ends || ++full > usual)
            wake(ring);
        if (ends) {
            usual = full < MOST_SILENT_READS ? full : MOST_SILENT_READS;
            full = 0;
        }
    }
    wake(ring);
    free(target);
    return count > 0 ? 1 : (int)count;
}

void ring_await(struct ring *ring, int64_t nanos)
{
    struct timespec limit = {.tv_sec = nanos / SECOND, .tv_nsec = nanos % SECOND};
    ring->taker_sleeps = 1;
    if (ring->head == ring->tail)
        syscall(SYS_futex, &ring->taker_sleeps, FUTEX_WAIT_PRIVATE, 1, &limit);
    ring->taker_sleeps = 0;
}
