/* read_loop PREFIX CHANNELS SECONDS: the benchmark's baseline. Enables the board, only reads, and prints bytes/s. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "driver/xdma.h"
#include "tune_board.h"

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

int main(int count, char **arguments)
{
    static _Alignas(65536) char buffer[65536];
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    struct xdma *board;
    if (count != 4) {
        fputs("usage: read_loop PREFIX CHANNELS SECONDS\n", stderr);
        return 2;
    }
    ssize_t result = xdma_open(arguments[1], &board);
    if (result == 0) {
        xdma_set(board, TUNE_REG_CHANNELS, (uint32_t)atoi(arguments[2]));
        if (xdma_get(board, TUNE_REG_FEATURES) & (TUNE_REG_FEATURE_UNFRAMED | TUNE_REG_FEATURE_TEST_PATTERN))
            xdma_set(board, TUNE_REG_CONTROL, 0);
        xdma_set(board, TUNE_REG_ENABLE, 1);
        double start = seconds_now(), seconds = atof(arguments[3]), bytes = 0;
        while (seconds_now() - start < seconds && (result = xdma_read(board, buffer, page)) > 0)
            bytes += (double)result;
        printf("%.0f\n", bytes / (seconds_now() - start));
        xdma_set(board, TUNE_REG_ENABLE, 0);
        xdma_close(board);
    }
    if (result <= 0)
        fprintf(stderr, "%s: %s\n", arguments[1], result ? strerror((int)-result) : "the stream ended");
    return result <= 0;
}
