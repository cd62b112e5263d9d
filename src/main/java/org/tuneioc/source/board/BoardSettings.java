package org.tuneioc.source.board;

import java.nio.file.Path;
import org.tuneioc.Internal;
import org.tuneioc.settings.Range;
import org.tuneioc.signal.Band;

/**
 * Which board to read, and what to expect of it.
 *
 * @param device what the nodes' names begin with, such as /dev/xdma0
 * @param sampleRateHz nominal, after decimation; a frame's own may be up to {@link #RATE_TOLERANCE} times off
 * @param frameSamples per channel; 0 leaves the choice to the board
 * @param minRevolutionHz with {@code maxRevolutionHz}, the f0 that the machine can have; any other is absurd
 * @param backlogSeconds data that has waited longer for the signal thread is discarded and counted
 */
public record BoardSettings(
        Path device,
        int channels,
        double sampleRateHz,
        int decimation,
        Band band,
        int frameSamples,
        double minRevolutionHz,
        double maxRevolutionHz,
        double backlogSeconds) {

    public static final int RATE_TOLERANCE = 4;
    public static final double DEFAULT_BACKLOG_SECONDS = 0.2;

    /** Those of fpga-driver/gateware. */
    private static final int ASSUMED_TAPS = 96;

    public BoardSettings {
        Range.of(1, 2).check("the board's channel count", channels);
        Range.of(100, 5e8).check("the board's sample rate in Hz", sampleRateHz);
        Range.of(1, 65_535).check("the board's decimation", decimation);
        Range.of(0, FrameFormat.MAX_SAMPLES).check("the board's frame length in samples", frameSamples);
        Range.of(1, 2e9).check("the board's lowest f0 in Hz", minRevolutionHz);
        Range.of(minRevolutionHz, 2e9).check("the board's highest f0 in Hz", maxRevolutionHz);
        Range.of(0.02, 10).check("the board's backlog in seconds", backlogSeconds);
    }

    /** With the board's own frame length, and any f0 from 1 kHz to 100 MHz. */
    public BoardSettings(Path device, int channels, double sampleRateHz, int decimation, Band band) {
        this(device, channels, sampleRateHz, decimation, band, 0, 1e3, 1e8, DEFAULT_BACKLOG_SECONDS);
    }

    /** The part of the band that is used behind a filter like our gateware's. */
    @Internal
    public Band filteredBand() {
        Band clean = new FilterDesign(band, sampleRateHz * decimation, decimation, ASSUMED_TAPS).clean();
        return clean == null ? band : clean;
    }

    boolean isPossibleF0(double revolutionHz) {
        return revolutionHz >= minRevolutionHz && revolutionHz <= maxRevolutionHz;
    }

    long backlogNanos() {
        return Math.round(backlogSeconds * 1e9);
    }

    double bytesPerSecond() {
        return 2 * channels * sampleRateHz;
    }
}
