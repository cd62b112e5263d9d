package org.tuneioc.source.sigmf;

import java.util.List;

/** The metadata keys that are read or written. */
final class Keys {
    static final String EXTENSION = "tune";
    static final int EXTENSION_MAJOR = 1;
    static final int EXTENSION_MINOR = 1;

    static final String GLOBAL = "global";
    static final String CAPTURES = "captures";
    static final String ANNOTATIONS = "annotations";

    static final String DATATYPE = "core:datatype";
    static final String SAMPLE_RATE = "core:sample_rate";
    static final String VERSION = "core:version";
    static final String CHANNELS = "core:num_channels";
    static final String DESCRIPTION = "core:description";
    static final String EXTENSIONS = "core:extensions";
    static final String OFFSET = "core:offset";
    static final String DATASET = "core:dataset";
    static final String TRAILING_BYTES = "core:trailing_bytes";
    static final String METADATA_ONLY = "core:metadata_only";
    static final String BAND_LOW = "tune:band_low_hz";
    static final String BAND_HIGH = "tune:band_high_hz";
    static final String SIMULATED = "tune:simulated";
    static final String PARAMETERS = "tune:parameters";

    static final String SAMPLE_START = "core:sample_start";
    static final String GLOBAL_INDEX = "core:global_index";
    static final String HEADER_BYTES = "core:header_bytes";
    static final String FREQUENCY = "core:frequency";
    static final String DATETIME = "core:datetime";
    static final String F0 = "tune:f0_hz";
    static final String F0_SLOPE = "tune:f0_slope_hz_per_s";
    static final String F0_UNKNOWN = "tune:f0_unknown";
    static final String CYCLE_START = "tune:cycle_start";
    static final String CYCLE_ID = "tune:cycle_id";
    static final String NO_BEAM = "tune:no_beam";
    static final String GAP = "tune:gap";
    static final String LOST_SAMPLES = "tune:lost_samples";
    static final String TIME = "tune:time_ns";
    static final String CLIPPED = "tune:clipped_channels";
    static final String CAPTURE_RATE = "tune:sample_rate_hz";

    static final List<String> OF_ROOT = List.of(GLOBAL, CAPTURES, ANNOTATIONS);
    static final List<String> OF_GLOBAL = List.of(
            DATATYPE,
            SAMPLE_RATE,
            VERSION,
            CHANNELS,
            DESCRIPTION,
            EXTENSIONS,
            OFFSET,
            DATASET,
            TRAILING_BYTES,
            METADATA_ONLY,
            BAND_LOW,
            BAND_HIGH,
            SIMULATED,
            PARAMETERS);
    static final List<String> OF_CAPTURE = List.of(
            SAMPLE_START,
            GLOBAL_INDEX,
            HEADER_BYTES,
            FREQUENCY,
            DATETIME,
            F0,
            F0_SLOPE,
            F0_UNKNOWN,
            CYCLE_START,
            CYCLE_ID,
            NO_BEAM,
            GAP,
            LOST_SAMPLES,
            TIME,
            CLIPPED,
            CAPTURE_RATE);

    private Keys() {}
}
