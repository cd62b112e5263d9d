#include "card.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "card_memory.h"

struct card {
    struct card_memory *memory;
    size_t buffer_bytes;
    int bell;
};

static int create_memory(struct card *card, const char *path)
{
    size_t bytes = card_file_bytes(card->buffer_bytes);
    unlink(path);
    int file = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0)
        return -errno;
    /* A full disk must show now, and not later as SIGBUS. */
    int error = posix_fallocate(file, 0, (off_t)bytes);
    void *map = error ? MAP_FAILED : mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (map == MAP_FAILED && !error)
        error = errno;
    close(file);
    if (error)
        return -error;
    card->memory = (struct card_memory *)map;
    card->memory->buffer_bytes = card->buffer_bytes;
    card->memory->values[CARD_TIMEOUT_MS] = 10000;
    STORE(card->memory->magic, CARD_MAGIC);
    return 0;
}

int card_create(const char *prefix, size_t buffer_bytes, struct card **created)
{
    char node[PATH_MAX], memory[PATH_MAX];
    if (buffer_bytes < 4096 || buffer_bytes > 1u << 30)
        return -EINVAL;
    if (snprintf(node, PATH_MAX, "%s_c2h_0", prefix) >= PATH_MAX ||
        snprintf(memory, PATH_MAX, "%s_c2h_0" CARD_SUFFIX, prefix) >= PATH_MAX)
        return -ENAMETOOLONG;
    struct card *card = (struct card *)calloc(1, sizeof *card);
    if (!card)
        return -ENOMEM;
    card->buffer_bytes = buffer_bytes;
    card->bell = -1;
    unlink(node);
    int error = create_memory(card, memory);
    /* Open for reading too, so that ringing never raises SIGPIPE. */
    if (!error && (mkfifo(node, 0666) || (card->bell = open(node, O_RDWR | O_NONBLOCK | O_CLOEXEC)) < 0))
        error = -errno;
    if (error)
        card_close(card);
    else
        *created = card;
    return error;
}

void card_close(struct card *card)
{
    if (card->bell >= 0)
        close(card->bell);
    if (card->memory)
        munmap(card->memory, card_file_bytes(card->buffer_bytes));
    free(card);
}

static void ring(struct card *card)
{
    if (SWAP(card->memory->reader_sleeps, 0) && write(card->bell, "", 1) < 0)
        STORE(card->memory->reader_sleeps, 1);
}

size_t card_room(const struct card *card)
{
    struct card_memory *memory = card->memory;
    if (memory->ends_sent - LOAD(memory->ends_taken) >= card_end_slots(card->buffer_bytes))
        return 0;
    return card->buffer_bytes - least(card->buffer_bytes, memory->bytes_sent - LOAD(memory->values[CARD_BYTES_TAKEN]));
}

bool card_send(struct card *card, const void *bytes, size_t count, bool last)
{
    struct card_memory *memory = card->memory;
    if (count == 0 || count > card_room(card))
        return count == 0;
    char *buffer = card_bytes(memory, card->buffer_bytes);
    size_t at = memory->bytes_sent % card->buffer_bytes, first = least(count, card->buffer_bytes - at);
    memcpy(buffer + at, bytes, first);
    memcpy(buffer, (const char *)bytes + first, count - first);
    if (last) {
        card_ends(memory)[memory->ends_sent % card_end_slots(card->buffer_bytes)] = memory->bytes_sent + count;
        STORE(memory->ends_sent, memory->ends_sent + 1);
    }
    STORE(memory->bytes_sent, memory->bytes_sent + count);
    ring(card);
    return true;
}

uint64_t card_get(const struct card *card, enum card_value which)
{
    return LOAD(card->memory->values[which]);
}

void card_set(struct card *card, enum card_value which, uint64_t value)
{
    if (SWAP(card->memory->values[which], value) != value)
        ring(card);
}
