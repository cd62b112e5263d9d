/* The driver on an emulated card in the working directory. */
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
#include <sys/wait.h>
#include <unistd.h>

#include "driver/ring.h"
#include "emulator/card.h"
#include "emulator/engine.h"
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
#define PAGES 4

static struct xdma *board;
static struct card *card;
static int card_user;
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
    CHECK(card_send(card, "abc", 3, true));
    CHECK(xdma_read(board, buffer + 8, 100) == -EINVAL);
    CHECK(xdma_read(board, buffer, page) == 3 && !memcmp(buffer, "abc", 3));
}

static void errors_of_a_read_come_through_once(void)
{
    const int errors[] = {ETIMEDOUT, 512, EIO};
    for (size_t i = 0; i < sizeof errors / sizeof *errors; i++) {
        card_set(card, CARD_FAIL_READ, (uint64_t)errors[i]);
        CHECK(xdma_read(board, buffer, page) == -errors[i]);
    }
    card_close(card);
    card = NULL;
    CHECK(xdma_read(board, buffer, page) == 0);
}

static void send_bytes(char value, size_t count, bool last)
{
    char bytes[count];
    memset(bytes, value, count);
    CHECK(card_send(card, bytes, count, last));
}

static void a_long_read_has_a_hole_after_each_packet(void)
{
    memset(buffer, '.', PAGES * page);
    send_bytes('a', page + 16, true);
    send_bytes('b', 16, true);
    CHECK(xdma_read(board, buffer, 3 * page) == (ssize_t)page + 32);
    CHECK(buffer[page + 15] == 'a' && buffer[page + 16] == '.' && buffer[2 * page] == 'b');
}

static void reads_of_a_page_have_none(void)
{
    send_bytes('a', page + 16, true);
    send_bytes('b', page, true);
    send_bytes('c', 16, true);
    CHECK(xdma_read(board, buffer, page) == (ssize_t)page && buffer[page - 1] == 'a');
    CHECK(xdma_read(board, buffer, page) == 16 && buffer[15] == 'a');
    CHECK(xdma_read(board, buffer, page) == (ssize_t)page && buffer[0] == 'b');
    CHECK(xdma_read(board, buffer, page) == 16 && buffer[0] == 'c');
}

static void a_long_read_without_tlast_is_packed(void)
{
    send_bytes('a', page + 16, false);
    send_bytes('b', page, false);
    CHECK(xdma_read(board, buffer, 2 * page) == 2 * (ssize_t)page && buffer[page + 16] == 'b');
    card_set(card, CARD_TIMEOUT_MS, 5);
    CHECK(xdma_read(board, buffer, 2 * page) == -ETIMEDOUT);
}

static void the_flush_at_tlast_loses_what_follows(void)
{
    struct engine *flushing = NULL;
    int node = open(STREAM, O_RDONLY | O_NONBLOCK);
    CHECK(!engine_open(STREAM, node, O_TRUNC, &flushing));
    send_bytes('a', 16, true);
    send_bytes('b', 16, false);
    CHECK(engine_read(flushing, buffer, PAGES * page) == 16 && card_get(card, CARD_BYTES_TAKEN) == 32);
    engine_close(flushing);
    close(node);
}

static void the_card_holds_its_buffer_and_no_more(void)
{
    send_bytes('a', PAGES * page - 1, true);
    CHECK(card_room(card) == 1 && !card_send(card, "bb", 2, true));
    CHECK(xdma_read(board, buffer, page) == (ssize_t)page && card_room(card) == page + 1);
    CHECK(card_send(card, "bc", 2, true));
    CHECK(xdma_read(board, buffer, PAGES * page) == 3 * (ssize_t)page + 1 && !memcmp(buffer + 3 * page, "bc", 2));
}

static void a_count_larger_than_the_request_is_refused(void)
{
    card_set(card, CARD_OVERCOUNT, 1);
    send_bytes('a', 16, true);
    CHECK(xdma_read(board, buffer, page) == -EOVERFLOW);
}

static void sigstop_aborts_a_read_and_loses_its_bytes(void)
{
    int status;
    card_set(card, CARD_TIMEOUT_MS, 0);
    send_bytes('a', 16, false);
    pid_t reader = fork();
    if (reader == 0) {
        xdma_begin_reading(board);
        _exit(xdma_read(board, buffer, page) != -ETIMEDOUT);
    }
    while (!waitpid(reader, &status, WNOHANG)) {
        usleep(10000);
        CHECK(!kill(reader, SIGSTOP));
        usleep(10000);
        CHECK(!kill(reader, SIGCONT));
    }
    CHECK(WIFEXITED(status) && WEXITSTATUS(status) == 0 && card_get(card, CARD_ABORTS) == 1);
    send_bytes('b', 16, true);
    CHECK(xdma_read(board, buffer, page) == 16 && buffer[0] == 'b');
}

static void a_timeout_on_a_dead_link_damages_the_driver(void)
{
    card_set(card, CARD_TIMEOUT_MS, 5);
    CHECK(xdma_read(board, buffer, page) == -ETIMEDOUT && !card_get(card, CARD_DAMAGED));
    card_set(card, CARD_LINK_DOWN, 1);
    send_bytes('a', 16, true);
    CHECK(xdma_read(board, buffer, page) == -ETIMEDOUT);
    card_set(card, CARD_LINK_DOWN, 0);
    CHECK(xdma_read(board, buffer, page) == -EIO);
}

static void the_ring_packs_reads_and_marks_those_it_had_no_room_for(void)
{
    struct ring *ring = aligned_alloc(64, 2 * page);
    *ring = (struct ring){.capacity = 128};
    const struct ring_record *records = (const struct ring_record *)ring->records;
    send_bytes('a', 17, true);
    send_bytes('b', 80, true);
    send_bytes('c', 16, true);
    card_set(card, CARD_FAIL_READ, EIO);
    CHECK(ring_fill(ring, board, page, 7) == -EIO && ring->head == 80);
    CHECK(records[0].bytes == 17 && records[0].mark == 7 && ring->records[32] == 'a');
    CHECK(records[3].bytes == 16 && records[3].mark == RING_OVERRUN && ring->records[64] == 'c');
    ring_await(ring, 1000000000000);
    ring->stopping = 1;
    CHECK(ring_fill(ring, board, page, 7) == 1);
    free(ring);
}

static void *fill_ring(void *ring)
{
    ring_fill(ring, board, page, RING_CONTINUES);
    return NULL;
}

/* Whether these bytes, which are one read, wake a taker that sleeps. */
static bool wakes(struct ring *ring, size_t count, bool last)
{
    uint64_t head = ring->head;
    ring->taker_sleeps = 1;
    send_bytes('a', count, last);
    while (ring->head == head || !card_get(card, CARD_PENDING))
        usleep(100);
    return !ring->taker_sleeps;
}

static void the_ring_wakes_its_taker_for_whole_frames(void)
{
    struct ring *ring = aligned_alloc(64, 16 * page);
    *ring = (struct ring){.capacity = 12 * page};
    pthread_t filler;
    CHECK(!pthread_create(&filler, NULL, fill_ring, ring));
    CHECK(wakes(ring, page, false) && wakes(ring, 16, true));
    CHECK(!wakes(ring, page, false) && wakes(ring, 16, true));
    CHECK(!wakes(ring, page, false) && wakes(ring, page, true) && wakes(ring, page, true));
    ring->stopping = 1;
    send_bytes('a', 16, true);
    CHECK(!pthread_join(filler, NULL));
    free(ring);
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
    CHECK(card_send(card, "x", 1, true) && !pthread_join(reader, NULL));
    CHECK(reader_result == 1 && !signal_seen);
}

static void a_pending_read_can_be_ended(void)
{
    pthread_t reader = start_reader();
    while (!reader_done) {
        xdma_interrupt(board);
        usleep(1000);
    }
    CHECK(!pthread_join(reader, NULL) && reader_result == -ETIMEDOUT);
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
    CHECK(!card_create(PREFIX, PAGES * page, &card));
    CHECK((card_user = open(USER, O_RDWR | O_CREAT | O_EXCL, 0600)) >= 0 && !ftruncate(card_user, TUNE_REG_MAP_BYTES));
    CHECK(xdma_open(PREFIX, &board) == 0);
    test();
    xdma_close(board);
    if (card)
        card_close(card);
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
    CHECK((buffer = aligned_alloc(page, PAGES * page)));
    RUN(registers_are_little_endian_words);
    RUN(registers_outside_the_map_are_not_touched);
    RUN(a_node_cut_short_reads_as_a_lost_link);
    RUN(a_removed_node_is_noticed);
    RUN(reads_may_be_short_and_must_be_aligned);
    RUN(errors_of_a_read_come_through_once);
    RUN(a_long_read_has_a_hole_after_each_packet);
    RUN(reads_of_a_page_have_none);
    RUN(a_long_read_without_tlast_is_packed);
    RUN(the_flush_at_tlast_loses_what_follows);
    RUN(the_card_holds_its_buffer_and_no_more);
    RUN(a_count_larger_than_the_request_is_refused);
    RUN(sigstop_aborts_a_read_and_loses_its_bytes);
    RUN(a_timeout_on_a_dead_link_damages_the_driver);
    RUN(the_ring_packs_reads_and_marks_those_it_had_no_room_for);
    RUN(the_ring_wakes_its_taker_for_whole_frames);
    RUN(bad_opens_say_why);
    RUN(signals_do_not_disturb_a_read);
    RUN(a_pending_read_can_be_ended);
    free(buffer);
    return 0;
}
