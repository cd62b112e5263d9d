package org.tuneioc.config;

import org.jspecify.annotations.Nullable;
import org.tuneioc.settings.Range;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.Words;

/** The settings that are fixed at start. The ones that can change while running are the {@link Parameter}s. */
public enum Key {
    PREFIX("TUNE:"),
    SOURCE("sim"),
    STATE_DIR(""),
    DATABASE(""),
    ACCESS_FILE(""),
    AUTOSAVE("yes"),
    ENGINEER(""),
    LOCATION(""),
    HTTP("yes"),
    HTTP_PORT("8075"),
    HTTP_INTERFACE("127.0.0.1"),
    HTTP_HOSTS(""),
    CIRCUMFERENCE_M(Machine.SAPT.circumferenceM()),
    MOMENTUM_COMPACTION(Machine.SAPT.momentumCompaction()),
    MOMENTUM_SPREAD(Machine.SAPT.momentumSpread()),
    SYNCHROTRON_TUNE(Machine.SAPT.synchrotronTune()),
    BUNCHED("yes"),
    DESIGN_TUNE(Machine.SAPT.x().tune(), Machine.SAPT.y().tune()),
    CHROMATICITY(Machine.SAPT.x().chromaticity(), Machine.SAPT.y().chromaticity()),
    BAND_LOW_HZ(34.5e6),
    BAND_HIGH_HZ(37.5e6),
    SAMPLE_RATE_HZ(6.25e6),
    DECIMATION(40),
    CHANNELS(2),
    BOARD_BACKLOG_MS(200),
    SIM_SNR_DB(-15),
    SIM_SEED(1),
    CAPTURE_SECONDS(2),
    CAPTURE_QUOTA_MB(2000),
    CAPTURE_ON_LOSS("no"),
    SIM_DEFECTS("yes"),
    BACKGROUND(""),
    BACKGROUND_LEARN_S(2),
    INPUT_SAMPLES("turns"),
    INPUT_TIMING("triggered"),
    INPUT_PERIOD_MS(0),
    INPUT_STAMP("end"),
    INPUT_JITTER_MS(1),
    INPUT_F0_HZ(0),
    INPUT_F0_PV(""),
    INPUT_F0_SCALE(1),
    INPUT_GATE_PV(""),
    INPUT_CYCLE_PV(""),
    INPUT_CYCLE_ID(-1);

    private final String defaultX;
    private final String defaultY;

    Key(String standard) {
        defaultX = standard;
        defaultY = standard;
    }

    Key(double standard) {
        this(standard, standard);
    }

    Key(double x, double y) {
        defaultX = Words.number(x);
        defaultY = Words.number(y);
    }

    String defaultValue(Plane plane) {
        return plane == Plane.X ? defaultX : defaultY;
    }

    boolean perPlane() {
        return this == DESIGN_TUNE || this == CHROMATICITY;
    }

    boolean isSwitch() {
        return defaultX.equals("yes") || defaultX.equals("no");
    }

    /** The values that a numeric key takes; null for the others. */
    @Nullable
    Range range() {
        return switch (this) {
            case HTTP_PORT -> Range.whole(0, 65_535);
            case CIRCUMFERENCE_M -> Range.aboveZeroTo(1e6);
            case MOMENTUM_COMPACTION -> Range.of(-1, 1);
            case MOMENTUM_SPREAD, SYNCHROTRON_TUNE -> Range.aboveZeroTo(0.1);
            case DESIGN_TUNE -> Range.aboveZeroTo(1000);
            case CHROMATICITY -> Range.of(-100, 100);
            case BAND_LOW_HZ, BAND_HIGH_HZ -> Range.of(0, 1e11);
            case SAMPLE_RATE_HZ -> Range.of(1e3, 250e6);
            case DECIMATION -> Range.whole(1, 65_535);
            case CHANNELS -> Range.whole(1, 2);
            case BOARD_BACKLOG_MS -> Range.of(20, 10_000);
            case SIM_SNR_DB -> Range.of(-60, 10);
            case SIM_SEED -> Range.whole(0, Integer.MAX_VALUE);
            case CAPTURE_SECONDS -> Range.of(0, 30);
            case CAPTURE_QUOTA_MB -> Range.of(1, 1e7);
            case BACKGROUND_LEARN_S -> Range.of(0.05, 600);
            case INPUT_PERIOD_MS -> Range.of(0, 3_600_000);
            case INPUT_JITTER_MS -> Range.of(0, 1000);
            case INPUT_F0_HZ -> Range.of(0, 1e11);
            case INPUT_F0_SCALE -> Range.aboveZeroTo(1e12);
            case INPUT_CYCLE_ID -> Range.whole(-1, Integer.MAX_VALUE);
            default -> null;
        };
    }
}
