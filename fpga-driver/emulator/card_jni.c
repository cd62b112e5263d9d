/* The native methods of org.tuneioc.emulator.StreamNode. */
#include <errno.h>
#include <jni.h>

#include "card.h"

#define METHOD(type, name, ...) \
    JNIEXPORT type JNICALL Java_org_tuneioc_emulator_StreamNode_##name( \
        __attribute__((unused)) JNIEnv *env, __attribute__((unused)) jclass owner, ##__VA_ARGS__)

static struct card *card(jlong handle)
{
    return (struct card *)(intptr_t)handle;
}

METHOD(jint, create, jstring prefix, jint buffer_bytes, jlongArray handle)
{
    const char *path = (*env)->GetStringUTFChars(env, prefix, NULL);
    if (!path)
        return -ENOMEM;
    struct card *created = NULL;
    int error = card_create(path, (size_t)buffer_bytes, &created);
    (*env)->ReleaseStringUTFChars(env, prefix, path);
    jlong address = (jlong)(intptr_t)created;
    (*env)->SetLongArrayRegion(env, handle, 0, 1, &address);
    return error;
}

METHOD(void, close, jlong handle)
{
    card_close(card(handle));
}

METHOD(jint, room, jlong handle)
{
    return (jint)card_room(card(handle));
}

METHOD(jboolean, send, jlong handle, jobject buffer, jint offset, jint bytes, jboolean last)
{
    const char *memory = (*env)->GetDirectBufferAddress(env, buffer);
    if (!memory || offset < 0 || bytes < 0 || (jlong)offset + bytes > (*env)->GetDirectBufferCapacity(env, buffer))
        return false;
    return card_send(card(handle), memory + offset, (size_t)bytes, last);
}

METHOD(jlong, get, jlong handle, jint which)
{
    return (jlong)card_get(card(handle), (enum card_value)which);
}

METHOD(void, set, jlong handle, jint which, jlong value)
{
    card_set(card(handle), (enum card_value)which, (uint64_t)value);
}
