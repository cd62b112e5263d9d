package org.tuneioc.source;

import org.tuneioc.signal.Band;

/**
 * What is fixed about a stream of samples.
 *
 * @param channels 1 or 2
 * @param sampleRateHz nominal; each block carries its own
 * @param simulated the samples are known to come from a model
 */
public record StreamInfo(String description, int channels, double sampleRateHz, Band band, boolean simulated) {}
