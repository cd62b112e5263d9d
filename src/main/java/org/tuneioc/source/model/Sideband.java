package org.tuneioc.source.model;

/** One sideband during one block, and the phases that it carries into the next. */
final class Sideband {
    /** Its frequency at the block's start and end, in cycles per sample before aliasing. */
    double startFrequency;

    double endFrequency;

    /** rms, in cycles per sample. */
    double width;

    /** Peak amplitudes of the random part and of the coherent line. */
    double randomAmplitude;

    double coherentAmplitude;

    /** The passband's amplitude gain at the block's start and end. */
    double startGain;

    double endGain;

    long key;
    double carrierTurns;
    long pulse;
    double beyondPulse;

    void advance(int samples) {
        carrierTurns = (carrierTurns + samples * (startFrequency + endFrequency) / 2) % 1;
        beyondPulse += samples * width * Envelope.PULSES_PER_CYCLE;
        pulse += (long) beyondPulse;
        beyondPulse %= 1;
    }
}
