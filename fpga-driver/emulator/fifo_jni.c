/* The native methods of org.tuneioc.emulator.Fifo: what Java cannot do with a named pipe. Failures are minus errno. */
#include <errno.h>
#include <fcntl.h>
#include <jni.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#define METHOD(type, name, ...) \
    JNIEXPORT type JNICALL Java_org_tuneioc_emulator_Fifo_##name( \
        __attribute__((unused)) JNIEnv *env, __attribute__((unused)) jclass owner, ##__VA_ARGS__)

METHOD(jint, create, jstring name, jint capacity)
{
    const char *path = (*env)->GetStringUTFChars(env, name, NULL);
    if (!path)
        return -ENOMEM;
    /* Open for reading too, so that frames pile up, as in a card, while the host has the node closed. */
    int fifo = mkfifo(path, 0666) ? -1 : open(path, O_RDWR | O_NONBLOCK | O_CLOEXEC);
    int result = fifo < 0 ? -errno : fifo;
    (*env)->ReleaseStringUTFChars(env, name, path);
    while (fifo >= 0 && capacity >= 4096 && fcntl(fifo, F_SETPIPE_SZ, capacity) < 0)
        capacity /= 2;
    return result;
}

METHOD(jint, write, jint fifo, jobject buffer, jint offset, jint bytes)
{
    const char *memory = (*env)->GetDirectBufferAddress(env, buffer);
    if (!memory || offset < 0 || bytes < 0 || (jlong)offset + bytes > (*env)->GetDirectBufferCapacity(env, buffer))
        return -EFAULT;
    ssize_t count = write(fifo, memory + offset, (size_t)bytes);
    if (count < 0)
        return errno == EAGAIN || errno == EINTR ? 0 : -errno;
    return (jint)count;
}

METHOD(void, awaitRoom, jint fifo, jint millis)
{
    struct pollfd wanted = {.fd = fifo, .events = POLLOUT};
    poll(&wanted, 1, millis);
}

METHOD(void, close, jint fifo)
{
    close(fifo);
}
