/* What card.c and engine.c share: this header, then a ring of the positions of TLAST, then a ring of bytes. */
#ifndef CARD_MEMORY_H
#define CARD_MEMORY_H

#include "card.h"

#define CARD_SUFFIX ".card"
#define CARD_MAGIC 0x3144524143454E55u

/* Macros in place of <stdatomic.h>, so that a C++ compiler takes card.c too. */
#define LOAD(word) __atomic_load_n(&(word), __ATOMIC_SEQ_CST)
#define STORE(word, value) __atomic_store_n(&(word), value, __ATOMIC_SEQ_CST)
#define SWAP(word, value) __atomic_exchange_n(&(word), value, __ATOMIC_SEQ_CST)

/* Positions count from the stream's start. */
struct card_memory {
    uint64_t magic;
    uint64_t buffer_bytes;
    uint64_t values[CARD_VALUES];
    uint64_t bytes_sent;
    uint64_t ends_sent;
    uint64_t ends_taken;
    uint64_t reader_sleeps;
};

static inline size_t card_end_slots(size_t buffer_bytes)
{
    return buffer_bytes / 16;
}

static inline uint64_t *card_ends(struct card_memory *memory)
{
    return (uint64_t *)(memory + 1);
}

static inline char *card_bytes(struct card_memory *memory, size_t buffer_bytes)
{
    return (char *)(card_ends(memory) + card_end_slots(buffer_bytes));
}

static inline size_t card_file_bytes(size_t buffer_bytes)
{
    return sizeof(struct card_memory) + card_end_slots(buffer_bytes) * sizeof(uint64_t) + buffer_bytes;
}

static inline size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

#endif
