/* Says which builds of the kernels this processor and its operating system can run. Compiled for any processor. */
#include <jni.h>

JNIEXPORT jstring JNICALL Java_org_tuneioc_kernel_Kernels_runnableBuilds(JNIEnv *env, __attribute__((unused)) jclass type)
{
#if defined(__x86_64__)
    int avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    int avx512 = avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
    return (*env)->NewStringUTF(env, avx512 ? "avx512 avx2 sse2" : avx2 ? "avx2 sse2" : "sse2");
#else
    return (*env)->NewStringUTF(env, "neon");
#endif
}
