#include "xdma.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "emulator/engine.h"
#include "tune_board.h"

/* The JVM takes SIGRTMAX - 2 for the same purpose. */
#define WAKE_SIGNAL (SIGRTMAX - 5)

struct xdma {
    int stream;
    struct engine *emulated; /* or NULL */
    int user;
    char user_path[PATH_MAX];
    struct stat user_node;
    volatile uint32_t *registers;
    uintptr_t page_bytes;

    pthread_mutex_t lock; /* guards reading and reader */
    bool reading;
    pthread_t reader;
};

static int node_path(char path[PATH_MAX], const char *prefix, const char *suffix)
{
    return snprintf(path, PATH_MAX, "%s%s", prefix, suffix) < PATH_MAX ? 0 : -ENAMETOOLONG;
}

static int open_registers(struct xdma *board, const char *prefix)
{
    int error = node_path(board->user_path, prefix, "_user");
    if (error)
        return error;
    board->user = open(board->user_path, O_RDWR | O_SYNC | O_CLOEXEC | O_NOCTTY);
    if (board->user < 0 || fstat(board->user, &board->user_node))
        return -errno;
    if (!S_ISCHR(board->user_node.st_mode) && !S_ISREG(board->user_node.st_mode))
        return -ENOTTY;
    /* XDMA lets anyone open the registers, and a second IOC must not stop the first one's stream. */
    if (flock(board->user, LOCK_EX | LOCK_NB))
        return errno == EWOULDBLOCK ? -EBUSY : -errno;
    void *map = mmap(NULL, TUNE_REG_MAP_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, board->user, 0);
    if (map == MAP_FAILED)
        return -errno;
    board->registers = map;
    return 0;
}

static int open_stream(struct xdma *board, const char *prefix)
{
    char path[PATH_MAX];
    struct stat node;
    int error = node_path(path, prefix, "_c2h_0");
    if (error)
        return error;
    if (stat(path, &node))
        return -errno;
    if (!S_ISCHR(node.st_mode) && !S_ISFIFO(node.st_mode))
        return -ENOTTY;
    /* Only the open must not block, as it would on a FIFO with no writer. O_TRUNC would ask XDMA to end a long read at
     * TLAST, and lose the bytes that arrive while it stops the engine. */
    const int flags = O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY;
    board->stream = open(path, flags);
    if (board->stream < 0 || fcntl(board->stream, F_SETFL, 0))
        return -errno;
    return S_ISFIFO(node.st_mode) ? engine_open(path, board->stream, flags, &board->emulated) : 0;
}

int xdma_open(const char *prefix, struct xdma **opened)
{
    struct xdma *board = calloc(1, sizeof *board);
    if (!board)
        return -ENOMEM;
    board->stream = board->user = -1;
    board->page_bytes = (uintptr_t)sysconf(_SC_PAGESIZE);
    pthread_mutex_init(&board->lock, NULL);
    int error = open_registers(board, prefix);
    if (!error)
        error = open_stream(board, prefix);
    if (error)
        xdma_close(board);
    else
        *opened = board;
    return error;
}

void xdma_close(struct xdma *board)
{
    if (board->emulated)
        engine_close(board->emulated);
    if (board->stream >= 0)
        close(board->stream);
    if (board->registers)
        munmap((void *)board->registers, TUNE_REG_MAP_BYTES);
    if (board->user >= 0)
        close(board->user);
    pthread_mutex_destroy(&board->lock);
    free(board);
}

bool xdma_attached(const struct xdma *board)
{
    struct stat now;
    return !stat(board->user_path, &now) && now.st_dev == board->user_node.st_dev &&
           now.st_ino == board->user_node.st_ino;
}

/* A mapping outlives its node's removal, but touching a file that has been cut short raises SIGBUS. */
static bool reachable(const struct xdma *board, uint32_t offset)
{
    struct stat now;
    if (offset % 4 || offset >= TUNE_REG_MAP_BYTES)
        return false;
    return S_ISCHR(board->user_node.st_mode) || (!fstat(board->user, &now) && now.st_size >= TUNE_REG_MAP_BYTES);
}

uint32_t xdma_get(const struct xdma *board, uint32_t offset)
{
    return reachable(board, offset) ? le32toh(board->registers[offset / 4]) : TUNE_REG_LINK_DOWN;
}

void xdma_set(struct xdma *board, uint32_t offset, uint32_t value)
{
    if (!reachable(board, offset))
        return;
    board->registers[offset / 4] = htole32(value);
    if (board->emulated)
        engine_register_written(board->emulated);
}

static void wake(int signal)
{
    (void)signal;
}

void xdma_begin_reading(struct xdma *board)
{
    struct sigaction action = {.sa_handler = wake}; /* without SA_RESTART */
    sigaction(WAKE_SIGNAL, &action, NULL);

    /* The JVM needs the signals that a thread raises by its own instructions. */
    const int kept[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, WAKE_SIGNAL};
    sigset_t blocked;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof kept / sizeof *kept; i++)
        sigdelset(&blocked, kept[i]);
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);

    pthread_mutex_lock(&board->lock);
    board->reader = pthread_self();
    board->reading = true;
    pthread_mutex_unlock(&board->lock);
}

void xdma_end_reading(struct xdma *board)
{
    pthread_mutex_lock(&board->lock);
    board->reading = false;
    pthread_mutex_unlock(&board->lock);
}

ssize_t xdma_read(struct xdma *board, void *buffer, size_t bytes)
{
    /* Refused here as XDMA would, so that a run on the emulator shows the mistake too. */
    if ((uintptr_t)buffer % board->page_bytes)
        return -EINVAL;
    ssize_t count;
    if (board->emulated)
        count = engine_read(board->emulated, buffer, bytes);
    else if ((count = read(board->stream, buffer, bytes)) < 0)
        count = -errno;
    return count > (ssize_t)bytes ? -EOVERFLOW : count;
}

void xdma_interrupt(struct xdma *board)
{
    pthread_mutex_lock(&board->lock);
    if (board->reading)
        pthread_kill(board->reader, WAKE_SIGNAL);
    pthread_mutex_unlock(&board->lock);
}
