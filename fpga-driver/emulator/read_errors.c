/* Preloaded into a program that reads an emulated board, this gives read() the errors that a FIFO cannot.
 *
 * The emulator writes a number to NODE.errno and ends the stream. The read that meets the end takes the file away and
 * fails with that number. Every other read is untouched. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define NODE "_c2h_0"
#define NOTE NODE ".errno"

static int take_error(int fd)
{
    struct stat kind;
    if (fstat(fd, &kind) || !S_ISFIFO(kind.st_mode))
        return 0;
    char link[40], path[PATH_MAX + sizeof NOTE] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    /* The name ends in " (deleted)" once a new FIFO has taken its place. */
    char *name = readlink(link, path, PATH_MAX) > 0 ? strrchr(path, '/') : NULL;
    char *suffix = name ? strstr(name, NODE) : NULL;
    if (!suffix)
        return 0;
    memcpy(suffix, NOTE, sizeof NOTE);
    int note = open(path, O_RDONLY | O_CLOEXEC);
    if (note < 0)
        return 0;
    char number[8] = "";
    syscall(SYS_read, note, number, sizeof number - 1);
    close(note);
    unlink(path);
    return atoi(number);
}

__attribute__((visibility("default"))) ssize_t read(int fd, void *buffer, size_t bytes)
{
    ssize_t count = syscall(SYS_read, fd, buffer, bytes);
    if (count != 0 || bytes == 0)
        return count;
    int before = errno, error = take_error(fd);
    errno = error ? error : before;
    return error ? -1 : 0;
}
