/* What the XDMA kernel driver and the DMA engine do with a read, done in the reader's process on an emulated card.
 *
 * Each page of a read is a descriptor, and TLAST closes one. The read returns the sum of their lengths when all are
 * closed or, with O_TRUNC, when one has been closed by TLAST. Bytes leave the card only while a read is pending. A
 * signal, SIGSTOP too, aborts the read with ETIMEDOUT, and what it had taken is lost. */
#ifndef ENGINE_H
#define ENGINE_H

#include <stddef.h>
#include <sys/types.h>

struct engine;

/* For a named pipe that was opened with these flags, and stays the caller's. Without a card beside it, returns 0 and
 * leaves *engine alone. Failures are minus errno. */
int engine_open(const char *node, int descriptor, int flags, struct engine **engine);
void engine_close(struct engine *engine);

/* Into a page-aligned buffer. Returns 0 once the card has gone. */
ssize_t engine_read(struct engine *engine, char *buffer, size_t bytes);

/* After a write to a register: waits until the card has seen it, because on PCIe no read overtakes a write. */
void engine_register_written(struct engine *engine);

#endif
