/* The native methods of handoff.Haste. A request that the kernel refuses, or does not know, changes nothing. */
#include <jni.h>
#include <sched.h>
#include <stdint.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The kernel's struct sched_attr, which only the newest C libraries declare. */
struct attributes {
    uint32_t size, policy;
    uint64_t flags;
    int32_t nice;
    uint32_t priority;
    uint64_t runtime, deadline, period;
};

JNIEXPORT void JNICALL Java_org_tuneioc_handoff_Haste_ask(
    __attribute__((unused)) JNIEnv *env, __attribute__((unused)) jclass type, jlong slice_nanos, jlong slack_nanos)
{
    struct attributes own = {0};
    if (syscall(SYS_sched_getattr, 0, &own, sizeof own, 0) == 0 && own.policy == SCHED_OTHER) {
        own.runtime = (uint64_t)slice_nanos;
        syscall(SYS_sched_setattr, 0, &own, 0);
    }
    prctl(PR_SET_TIMERSLACK, (unsigned long)slack_nanos);
}

/* On Linux a nice value belongs to the thread. */
JNIEXPORT void JNICALL Java_org_tuneioc_handoff_Haste_lowerNice(
    __attribute__((unused)) JNIEnv *env, __attribute__((unused)) jclass type, jint steps)
{
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) - steps);
}
