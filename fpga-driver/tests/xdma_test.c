/* The driver on a FIFO and a file in the working directory, linked with the emulator's read(). */
#include "driver/xdma.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tune_board.h"

#define CHECK(condition) \
    do { \
        if (!(condition)) { \
            fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition); \
            exit(1); \
        } \
    } while (0)

#define PREFIX "xdma0"
#define STREAM PREFIX "_c2h_0"
#define USER PREFIX "_user"
#define NOBODY 65534

static struct xdma *board;
static int card_stream, card_user;
static size_t page;
static char *buffer;

static atomic_bool reader_began, reader_done, signal_seen;
static ssize_t reader_result;

static void registers_are_little_endian_words(void)
{
    unsigned char bytes[4];
    CHECK(pwrite(card_user, "ENUT", 4, TUNE_REG_ID) == 4);
    CHECK(xdma_get(board, TUNE_REG_ID) == TUNE_REG_ID_VALUE);
    xdma_set(board, TUNE_REG_DECIMATION, 0x0128);
    CHECK(pread(card_user, bytes, 4, TUNE_REG_DECIMATION) == 4 && !memcmp(bytes, "\x28\x01\0\0", 4));
}

static void registers_outside_the_map_are_not_touched(void)
{
    xdma_set(board, TUNE_REG_MAP_BYTES, 1);
    xdma_set(board, 2, 1);
    CHECK(xdma_get(board, TUNE_REG_MAP_BYTES) == TUNE_REG_LINK_DOWN);
    CHECK(xdma_get(board, 2) == TUNE_REG_LINK_DOWN);
    CHECK(xdma_get(board, 0) == 0);
}

static void a_node_cut_short_reads_as_a_lost_link(void)
{
    CHECK(!ftruncate(card_user, 0));
    xdma_set(board, TUNE_REG_ENABLE, 1);
    CHECK(xdma_get(board, TUNE_REG_ID) == TUNE_REG_LINK_DOWN);
}

static void a_removed_node_is_noticed(void)
{
    CHECK(xdma_attached(board));
    CHECK(!unlink(USER));
    CHECK(!xdma_attached(board));
    CHECK(xdma_get(board, TUNE_REG_ID) == 0);
}

static void reads_may_be_short_and_must_be_aligned(void)
{
    CHECK(write(card_stream, "abc", 3) == 3);
    CHECK(xdma_read(board, buffer + 8, 100) == -EINVAL);
    CHECK(xdma_read(board, buffer, page) == 3 && !memcmp(buffer, "abc", 3));
}

static void errors_of_a_read_come_through_once(void)
{
    const int errors[] = {ETIMEDOUT, 512, EIO};
    CHECK(!close(card_stream) && !unlink(STREAM));
    card_stream = -1;
    for (size_t i = 0; i < sizeof errors / sizeof *errors; i++) {
        FILE *note = fopen(STREAM ".errno", "w");
        CHECK(note && fprintf(note, "%d", errors[i]) > 0 && !fclose(note));
        CHECK(xdma_read(board, buffer, page) == -errors[i]);
        CHECK(xdma_read(board, buffer, page) == 0);
    }
}

static void bad_opens_say_why(void)
{
    struct xdma *other = NULL;
    char long_name[PATH_MAX + 1] = "";
    memset(long_name, 'x', PATH_MAX);
    CHECK(xdma_open(PREFIX, &other) == -EBUSY);
    CHECK(xdma_open("xdma9", &other) == -ENOENT);
    CHECK(xdma_open(long_name, &other) == -ENAMETOOLONG);

    bool root = geteuid() == 0;
    CHECK(!chmod(USER, 0) && (!root || !seteuid(NOBODY)));
    CHECK(xdma_open(PREFIX, &other) == -EACCES);
    CHECK(!root || !seteuid(0));
    CHECK(!other);
}

static void *read_once(void *unused)
{
    xdma_begin_reading(board);
    reader_began = true;
    reader_result = xdma_read(board, buffer, page);
    xdma_end_reading(board);
    reader_done = true;
    return unused;
}

static pthread_t start_reader(void)
{
    pthread_t reader;
    reader_began = reader_done = false;
    CHECK(!pthread_create(&reader, NULL, read_once, NULL));
    while (!reader_began)
        usleep(1000);
    return reader;
}

static void note_signal(int number)
{
    signal_seen = number != 0;
}

static void signals_do_not_disturb_a_read(void)
{
    struct sigaction action = {.sa_handler = note_signal};
    CHECK(!sigaction(SIGUSR1, &action, NULL));
    pthread_t reader = start_reader();
    for (int i = 0; i < 20; i++) {
        CHECK(!pthread_kill(reader, SIGUSR1));
        usleep(1000);
    }
    CHECK(write(card_stream, "x", 1) == 1 && !pthread_join(reader, NULL));
    CHECK(reader_result == 1 && !signal_seen);
}

static void a_pending_read_can_be_ended(void)
{
    pthread_t reader = start_reader();
    while (!reader_done) {
        xdma_interrupt(board);
        usleep(1000);
    }
    CHECK(!pthread_join(reader, NULL) && reader_result == -EINTR);
    xdma_interrupt(board);
}

static int lowest_free_descriptor(void)
{
    int descriptor = dup(STDERR_FILENO);
    close(descriptor);
    return descriptor;
}

static void run(const char *name, void (*test)(void))
{
    int free_before = lowest_free_descriptor();
    CHECK(!mkfifo(STREAM, 0600) && (card_stream = open(STREAM, O_RDWR)) >= 0);
    CHECK((card_user = open(USER, O_RDWR | O_CREAT | O_EXCL, 0600)) >= 0 && !ftruncate(card_user, TUNE_REG_MAP_BYTES));
    CHECK(xdma_open(PREFIX, &board) == 0);
    test();
    xdma_close(board);
    if (card_stream >= 0)
        close(card_stream);
    close(card_user);
    unlink(STREAM);
    unlink(USER);
    for (int descriptor = free_before; descriptor < free_before + 8; descriptor++)
        CHECK(fcntl(descriptor, F_GETFD) < 0);
    printf("ok %s\n", name);
}

#define RUN(test) run(#test, test)

int main(void)
{
    alarm(120);
    for (int descriptor = 3; descriptor < 32; descriptor++)
        close(descriptor);
    page = (size_t)sysconf(_SC_PAGESIZE);
    CHECK((buffer = aligned_alloc(page, page)));
    RUN(registers_are_little_endian_words);
    RUN(registers_outside_the_map_are_not_touched);
    RUN(a_node_cut_short_reads_as_a_lost_link);
    RUN(a_removed_node_is_noticed);
    RUN(reads_may_be_short_and_must_be_aligned);
    RUN(errors_of_a_read_come_through_once);
    RUN(bad_opens_say_why);
    RUN(signals_do_not_disturb_a_read);
    RUN(a_pending_read_can_be_ended);
    free(buffer);
    return 0;
}
