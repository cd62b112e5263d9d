package org.tuneioc.source.epics;

/**
 * The samples of one acquisition.
 *
 * @param samples for each channel, all of one length
 * @param stampNanos as the server gave it
 * @param missed how many are known to have been left out just before it
 * @param arrivalNanos by {@link System#nanoTime}
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
record Waveform(float[][] samples, long stampNanos, long missed, long arrivalNanos) {
    int length() {
        return samples[0].length;
    }

    Waveform after(long moreMissed) {
        return new Waveform(samples, stampNanos, missed + moreMissed, arrivalNanos);
    }
}
