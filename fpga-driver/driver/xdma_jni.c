/* The native methods of org.tuneioc.source.board.Xdma. */
#include <errno.h>
#include <jni.h>
#include <string.h>
#include <unistd.h>

#include "ring.h"
#include "xdma.h"

#define METHOD(type, name, ...) \
    JNIEXPORT type JNICALL Java_org_tuneioc_source_board_Xdma_##name( \
        __attribute__((unused)) JNIEnv *env, __attribute__((unused)) jclass owner, ##__VA_ARGS__)

static struct xdma *board(jlong handle)
{
    return (struct xdma *)(intptr_t)handle;
}

METHOD(jint, pageBytes)
{
    return (jint)sysconf(_SC_PAGESIZE);
}

METHOD(jstring, describe, jint error)
{
    char text[128];
    return (*env)->NewStringUTF(env, strerror_r(error, text, sizeof text));
}

METHOD(jint, open, jstring prefix, jlongArray handle)
{
    const char *path = (*env)->GetStringUTFChars(env, prefix, NULL);
    if (!path)
        return -ENOMEM;
    struct xdma *opened = NULL;
    int error = xdma_open(path, &opened);
    (*env)->ReleaseStringUTFChars(env, prefix, path);
    jlong address = (jlong)(intptr_t)opened;
    (*env)->SetLongArrayRegion(env, handle, 0, 1, &address);
    return error;
}

METHOD(void, close, jlong handle)
{
    xdma_close(board(handle));
}

METHOD(jboolean, attached, jlong handle)
{
    return xdma_attached(board(handle));
}

METHOD(jint, get, jlong handle, jint offset)
{
    return (jint)xdma_get(board(handle), (uint32_t)offset);
}

METHOD(void, set, jlong handle, jint offset, jint value)
{
    xdma_set(board(handle), (uint32_t)offset, (uint32_t)value);
}

METHOD(void, beginReading, jlong handle)
{
    xdma_begin_reading(board(handle));
}

METHOD(void, endReading, jlong handle)
{
    xdma_end_reading(board(handle));
}

METHOD(jint, fill, jlong handle, jobject memory, jint read_bytes, jint mark)
{
    struct ring *ring = (*env)->GetDirectBufferAddress(env, memory);
    size_t size = (size_t)(*env)->GetDirectBufferCapacity(env, memory);
    if (!ring || read_bytes <= 0 || sizeof *ring + ring->capacity + sizeof(struct ring_record) + (size_t)read_bytes > size)
        return -EFAULT;
    return ring_fill(ring, board(handle), (size_t)read_bytes, mark);
}

METHOD(void, await, jobject memory, jlong nanos)
{
    ring_await((*env)->GetDirectBufferAddress(env, memory), nanos);
}

METHOD(void, interrupt, jlong handle)
{
    xdma_interrupt(board(handle));
}
