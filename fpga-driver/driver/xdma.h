/* One board behind the stock Xilinx XDMA nodes: PREFIX_c2h_0 in streaming mode, and PREFIX_user.
 * Functions that can fail return minus errno. One thread owns a board; one other may read its stream. */
#ifndef XDMA_H
#define XDMA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

struct xdma;

/* -EBUSY: another program has the board. -ENOTTY: a node is not of a kind that XDMA or the emulator makes. */
int xdma_open(const char *prefix, struct xdma **board);

/* Only after xdma_end_reading, if reading began. */
void xdma_close(struct xdma *board);

/* False once the register node has been removed or replaced. */
bool xdma_attached(const struct xdma *board);

/* A register that cannot be reached reads as with the link down, and ignores writes. */
uint32_t xdma_get(const struct xdma *board, uint32_t offset);
void xdma_set(struct xdma *board, uint32_t offset, uint32_t value);

/* Makes the caller the reading thread and blocks its signals for good: a signal during a read loses data. */
void xdma_begin_reading(struct xdma *board);
void xdma_end_reading(struct xdma *board);

/* One read into a page-aligned buffer: the bytes read, which may be fewer than asked, or 0 at the end. Where the
 * card sends TLAST, ask for one page: each packet begins a new page, and the count does not say where the holes are.
 * -EOVERFLOW: the driver gave a count larger than the request, so that the buffer's contents are unknown. */
ssize_t xdma_read(struct xdma *board, void *buffer, size_t bytes);

/* Ends the pending read, losing its data. A read that is about to begin is missed, so repeat until it returns.
 * Never while the link is down: the driver would free a transfer that it still has queued. */
void xdma_interrupt(struct xdma *board);

#endif
