/* The native methods of TransformBenchmark: FFTW's real transform in single precision, on its own aligned arrays. */
#include <fftw3.h>
#include <jni.h>

JNIEXPORT jlong JNICALL Java_org_tuneioc_bench_TransformBenchmark_plan(JNIEnv *env, jclass type, jfloatArray samples)
{
    int size = (*env)->GetArrayLength(env, samples);
    float *in = fftwf_alloc_real(size);
    fftwf_plan plan = fftwf_plan_dft_r2c_1d(size, in, fftwf_alloc_complex(size / 2 + 1), FFTW_MEASURE);
    (*env)->GetFloatArrayRegion(env, samples, 0, size, in);
    return (jlong)plan;
}

JNIEXPORT void JNICALL Java_org_tuneioc_bench_TransformBenchmark_execute(JNIEnv *env, jclass type, jlong plan)
{
    fftwf_execute((fftwf_plan)plan);
}
