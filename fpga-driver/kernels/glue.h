/*
 * How the native methods of the signal code reach Java's arrays. Java has checked every range. An array is pinned,
 * not copied, until the method returns; meanwhile the method must not call the JVM, allocate or wait.
 */
#ifndef GLUE_H
#define GLUE_H

#include <jni.h>

#include "vectors.h"

#define KERNEL(type, owner, name, ...) \
    JNIEXPORT type JNICALL Java_org_tuneioc_##owner##_##name( \
        __attribute__((unused)) JNIEnv *env, __attribute__((unused)) jclass type_, ##__VA_ARGS__)

struct pin {
    JNIEnv *env;
    jarray array;
    void *elements;
    jint mode;
};

#ifdef __SANITIZE_ADDRESS__
/* A copy of exactly the array's size, which the sanitizer can guard. */
#define ELEMENTS(Type, array) (*env)->Get##Type##ArrayElements(env, array, NULL)
#define RELEASE(pin, Type) (*pin->env)->Release##Type##ArrayElements(pin->env, pin->array, pin->elements, pin->mode)
#else
#define ELEMENTS(Type, array) (*env)->GetPrimitiveArrayCritical(env, array, NULL)
#define RELEASE(pin, Type) (*pin->env)->ReleasePrimitiveArrayCritical(pin->env, pin->array, pin->elements, pin->mode)
#endif

#define UNPIN(Type) \
    INLINE void unpin_##Type(struct pin *pin) \
    { \
        RELEASE(pin, Type); \
    }
UNPIN(Float)
UNPIN(Double)
UNPIN(Int)
UNPIN(Byte)
UNPIN(Boolean)

INLINE void *pinned(JNIEnv *env, void *elements)
{
    /* Only a JVM that copies, as with -Xcheck:jni, can fail here. */
    if (!elements)
        (*env)->FatalError(env, "no memory for a copy of an array");
    return elements;
}

#define PIN(Type, type, name, mode) \
    __attribute__((cleanup(unpin_##Type))) struct pin name##_pin = { \
        env, name##_, pinned(env, ELEMENTS(Type, name##_)), mode}; \
    type *restrict const name = name##_pin.elements

/* Each declares `name`, the elements of the argument `name_`. An array that is written must be no other argument. */
#define READ(name) PIN(Float, const float, name, JNI_ABORT)
#define WRITE(name) PIN(Float, float, name, 0)
#define SCRATCH(name) PIN(Float, float, name, JNI_ABORT)
#define READ_DOUBLES(name) PIN(Double, const double, name, JNI_ABORT)
#define WRITE_DOUBLES(name) PIN(Double, double, name, 0)
#define READ_INTS(name) PIN(Int, const jint, name, JNI_ABORT)
#define WRITE_INTS(name) PIN(Int, jint, name, 0)
#define READ_BYTES(name) PIN(Byte, const jbyte, name, JNI_ABORT)
#define WRITE_BOOLEANS(name) PIN(Boolean, jboolean, name, 0)

#endif
