package org.tuneioc.source.board;

import org.tuneioc.signal.Band;
import org.tuneioc.text.Words;

/** Designs the filter for a board that announces {@link Registers#FEATURE_FILTER}, and loads it. */
final class FilterLoader {
    /** A coefficient's number has 16 bits, and so has their count. */
    private static final int MOST_COEFFICIENTS = 65_535;

    /** The board measures against the PCIe clock, which a spread spectrum slows by up to 0.5 %. */
    private static final double RATE_TOLERANCE = 0.01;

    private final Connection board;
    private final BoardSettings settings;
    private final long adcHz;
    private final int taps;
    private final Band band;

    /** Only reads registers. Throws if the board can have no filter for these settings. */
    FilterLoader(Connection board, BoardSettings settings) throws OutageException {
        this.board = board;
        this.settings = settings;
        adcHz = Integer.toUnsignedLong(board.get(Registers.FILTER_RATE_HZ));
        taps = board.get(Registers.FILTER_TAPS);
        int least = board.get(Registers.FILTER_MIN_DECIMATION);
        int most = board.get(Registers.FILTER_MAX_DECIMATION);
        if (adcHz == 0 || taps < 2 || taps % 2 != 0 || least < 1 || (long) taps * most > MOST_COEFFICIENTS) {
            throw refusal("states an impossible filter (" + taps + " taps, " + adcHz + " Hz); reload its firmware");
        }
        int decimation = settings.decimation();
        if (decimation < least || decimation > most) {
            throw refusal("decimates by " + least + " to " + most + ", not " + decimation + "; change DECIMATION");
        }
        Band clean = design(decimation).clean();
        if (clean == null) {
            throw refusal(
                    "cannot keep aliases out of " + Words.number(settings.band().lowHz()) + " to "
                            + Words.number(settings.band().highHz()) + " Hz at a decimation of " + decimation + "; "
                            + remedy(least));
        }
        band = clean;
    }

    /** The part of the configured band that the filter keeps free from aliases. */
    Band band() {
        return band;
    }

    /** After DECIMATION has been written. */
    void load() throws OutageException {
        long measuredHz = board.identity().has(Registers.FEATURE_STATUS)
                ? Integer.toUnsignedLong(board.get(Registers.ADC_RATE_HZ))
                : adcHz;
        if (Math.abs(measuredHz - adcHz) > RATE_TOLERANCE * adcHz) {
            throw refusal("has an ADC clock of " + measuredHz + " Hz, but firmware built for " + adcHz
                    + " Hz; correct the clock, or the firmware's ADC_HZ and AXI_HZ");
        }
        FilterDesign.Coefficients filter = design(settings.decimation()).coefficients();
        short[] values = filter.values();
        board.set(Registers.FILTER_SHIFT, filter.shift());
        board.set(Registers.FILTER_LOW_HZ, (int) (long) Math.floor(band.lowHz()));
        board.set(Registers.FILTER_HIGH_HZ, (int) (long) Math.ceil(band.highHz()));
        for (int i = 0; i < values.length; i++) {
            board.set(Registers.FILTER_DATA, i << 16 | Short.toUnsignedInt(values[i]));
        }
        int taken = board.get(Registers.FILTER_COUNT);
        if (taken != values.length) {
            throw refusal("took " + taken + " of the filter's " + values.length
                    + " coefficients; check that nothing else writes to its registers");
        }
    }

    private FilterDesign design(int decimation) {
        return new FilterDesign(settings.band(), (double) adcHz, decimation, taps);
    }

    private String remedy(int leastDecimation) {
        for (int decimation = settings.decimation() - 1; decimation >= leastDecimation; decimation--) {
            if (design(decimation).clean() != null) {
                return "set DECIMATION = " + decimation + " and SAMPLE_RATE_HZ = " + adcHz / decimation;
            }
        }
        return "configure a band that lies between two multiples of half the sample rate";
    }

    /** With the link down every register reads -1, which is no fault of the board's. */
    private OutageException refusal(String why) {
        return new OutageException(
                board.linked() ? Outage.wrongBoard(settings.device(), why) : Outage.linkDown(settings.device()));
    }
}
