#include "engine.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "card_memory.h"

#define WRITE_PATIENCE_MS 1000

struct engine {
    struct card_memory *memory;
    uint64_t *values;
    size_t buffer_bytes;
    size_t page_bytes;
    int bell;
    int waiter;
    bool flushes;
};

struct transfer {
    char *buffer;
    size_t bytes;
    size_t open_at; /* where the first descriptor that is not closed begins */
    size_t filled;  /* of that one */
    size_t sum;     /* of the closed ones */
    bool saw_last;
};

static int map_card(struct engine *engine, int file)
{
    struct stat about;
    struct card_memory header;
    if (fstat(file, &about) || pread(file, &header, sizeof header, 0) != sizeof header || header.magic != CARD_MAGIC ||
        header.buffer_bytes < 4096 || header.buffer_bytes > (size_t)about.st_size ||
        card_file_bytes(header.buffer_bytes) != (size_t)about.st_size)
        return -ENOTTY;
    void *map = mmap(NULL, (size_t)about.st_size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (map == MAP_FAILED)
        return -errno;
    engine->memory = map;
    engine->values = engine->memory->values;
    engine->buffer_bytes = header.buffer_bytes;
    return 0;
}

int engine_open(const char *node, int descriptor, int flags, struct engine **opened)
{
    char path[PATH_MAX + sizeof CARD_SUFFIX];
    snprintf(path, sizeof path, "%s" CARD_SUFFIX, node);
    int file = open(path, O_RDWR | O_CLOEXEC);
    if (file < 0)
        return errno == ENOENT ? 0 : -errno;
    struct engine *engine = calloc(1, sizeof *engine);
    int error = engine ? map_card(engine, file) : -ENOMEM;
    close(file);
    if (error) {
        free(engine);
        return error;
    }
    engine->page_bytes = (size_t)sysconf(_SC_PAGESIZE);
    engine->bell = descriptor;
    engine->flushes = flags & O_TRUNC;
    engine->waiter = epoll_create1(EPOLL_CLOEXEC);
    struct epoll_event rung = {.events = EPOLLIN};
    if (engine->waiter < 0 || epoll_ctl(engine->waiter, EPOLL_CTL_ADD, descriptor, &rung) ||
        fcntl(descriptor, F_SETFL, O_NONBLOCK)) {
        error = -errno;
        engine_close(engine);
        return error;
    }
    *opened = engine;
    return 0;
}

void engine_close(struct engine *engine)
{
    if (engine->waiter >= 0)
        close(engine->waiter);
    munmap(engine->memory, card_file_bytes(engine->buffer_bytes));
    free(engine);
}

static void count(struct engine *engine, enum card_value which)
{
    __atomic_add_fetch(&engine->values[which], 1, __ATOMIC_SEQ_CST);
}

static void take(struct engine *engine, char *to, size_t bytes)
{
    const char *from = card_bytes(engine->memory, engine->buffer_bytes);
    uint64_t taken = engine->values[CARD_BYTES_TAKEN];
    size_t at = taken % engine->buffer_bytes, first = least(bytes, engine->buffer_bytes - at);
    memcpy(to, from + at, first);
    memcpy(to + first, from, bytes - first);
    STORE(engine->values[CARD_BYTES_TAKEN], taken + bytes);
}

/* Moves what the card holds into the descriptors, and says whether the read is complete. */
static bool move(struct engine *engine, struct transfer *transfer)
{
    struct card_memory *memory = engine->memory;
    if (LOAD(engine->values[CARD_LINK_DOWN]))
        return false;
    while (transfer->open_at < transfer->bytes) {
        uint64_t taken = engine->values[CARD_BYTES_TAKEN];
        size_t held = least(LOAD(memory->bytes_sent) - taken, engine->buffer_bytes);
        if (held == 0)
            break;
        size_t to_last = SIZE_MAX;
        if (LOAD(memory->ends_sent) != memory->ends_taken)
            to_last = card_ends(memory)[memory->ends_taken % card_end_slots(engine->buffer_bytes)] - taken;
        size_t length = least(engine->page_bytes, transfer->bytes - transfer->open_at);
        size_t bytes = least(least(held, to_last), length - transfer->filled);
        take(engine, transfer->buffer + transfer->open_at + transfer->filled, bytes);
        transfer->filled += bytes;
        if (bytes == to_last) {
            STORE(memory->ends_taken, memory->ends_taken + 1);
            transfer->saw_last = true;
        }
        if (bytes == to_last || transfer->filled == length) {
            transfer->sum += transfer->filled;
            transfer->open_at += length;
            transfer->filled = 0;
        }
    }
    bool complete = transfer->open_at >= transfer->bytes || (engine->flushes && transfer->saw_last);
    return complete && !LOAD(engine->values[CARD_NO_INTERRUPTS]);
}

static int64_t now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static ssize_t abort_read(struct engine *engine)
{
    count(engine, CARD_ABORTS);
    if (LOAD(engine->values[CARD_LINK_DOWN]))
        STORE(engine->values[CARD_DAMAGED], 1);
    return -ETIMEDOUT;
}

/* epoll_wait and sigtimedwait are among the few calls that fail with EINTR after SIGSTOP, as the driver's wait does. */
static ssize_t complete(struct engine *engine, const struct transfer *transfer)
{
    struct timespec delay = {.tv_nsec = (long)LOAD(engine->values[CARD_READ_NANOS])};
    if (delay.tv_nsec) {
        sigset_t none;
        sigemptyset(&none);
        prctl(PR_SET_TIMERSLACK, 1UL);
        if (sigtimedwait(&none, NULL, &delay) < 0 && errno == EINTR)
            return abort_read(engine);
    }
    count(engine, CARD_READS);
    return (ssize_t)(SWAP(engine->values[CARD_OVERCOUNT], 0) ? 100 * transfer->bytes : transfer->sum);
}

static ssize_t run(struct engine *engine, struct transfer *transfer)
{
    int64_t start_ms = now_ms();
    for (bool gone = false; !move(engine, transfer);) {
        if (gone)
            return 0;
        if (!SWAP(engine->memory->reader_sleeps, 1))
            continue; /* to look once more, now that the card will ring */
        ssize_t error = (ssize_t)SWAP(engine->values[CARD_FAIL_READ], 0);
        if (error && error != EIO)
            abort_read(engine); /* the others are timeouts */
        if (error)
            return -error;
        int64_t timeout_ms = (int64_t)LOAD(engine->values[CARD_TIMEOUT_MS]), left_ms = start_ms + timeout_ms - now_ms();
        struct epoll_event event;
        if ((timeout_ms && left_ms <= 0) || epoll_wait(engine->waiter, &event, 1, timeout_ms ? (int)left_ms : -1) < 0)
            return abort_read(engine);
        char rings[64];
        gone = read(engine->bell, rings, sizeof rings) == 0;
    }
    return complete(engine, transfer);
}

ssize_t engine_read(struct engine *engine, char *buffer, size_t bytes)
{
    struct transfer transfer = {.buffer = buffer, .bytes = bytes};
    if (LOAD(engine->values[CARD_DAMAGED]))
        return -EIO;
    STORE(engine->values[CARD_PENDING], 1);
    ssize_t result = bytes ? run(engine, &transfer) : -EINVAL;
    STORE(engine->values[CARD_PENDING], 0);
    return result;
}

void engine_register_written(struct engine *engine)
{
    /* A card that never answers, or has not answered the write before, is not waited for. */
    uint64_t served = LOAD(engine->values[CARD_WRITES_SERVED]);
    bool answers = served == engine->values[CARD_WRITES] + 1;
    count(engine, CARD_WRITES);
    struct pollfd gone = {.fd = engine->bell};
    struct timespec pause = {.tv_nsec = 100000};
    int64_t end_ms = now_ms() + WRITE_PATIENCE_MS;
    while (answers && LOAD(engine->values[CARD_WRITES_SERVED]) == served && now_ms() < end_ms)
        answers = ppoll(&gone, 1, &pause, NULL) <= 0;
}
