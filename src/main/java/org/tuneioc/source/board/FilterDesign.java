package org.tuneioc.source.board;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.Band;

/**
 * The board's decimating filter for a band: an ideal bandpass under a Kaiser window, in 16-bit coefficients.
 *
 * <p>A filter needs room between the band and its mirror image in the Nyquist zone's edge. Where the band leaves too
 * little, {@link #clean} gives up that end of it.
 */
final class FilterDesign {
    /** The window's. The 60 dB that are promised leave room for the ripples of two edges to add. */
    private static final double ATTENUATION_DB = 66.5;

    /** In widths of the transition: the gain is down by 0.11 dB this far inside the cut-off, and gone 0.5 outside it. */
    private static final double FLAT = 0.4;

    private static final double LEAST_CLEAN_SHARE = 0.9;
    private static final int MAX_SHIFT = 31;

    private final Band wanted;
    private final double adcHz;
    private final int decimation;
    private final int taps;
    private final double transitionHz;

    /** The Nyquist zone of the output that holds the band's centre. */
    private final long zone;

    /** @param taps coefficients per phase, an even number */
    FilterDesign(Band wanted, double adcHz, int decimation, int taps) {
        this.wanted = wanted;
        this.adcHz = adcHz;
        this.decimation = decimation;
        this.taps = taps;
        transitionHz = (ATTENUATION_DB - 7.95) / (14.36 * taps) * adcHz / decimation;
        zone = (long) ((wanted.lowHz() + wanted.highHz()) * decimation / adcHz);
    }

    /** 16-bit coefficients, whose sum of products is to be divided by 2^shift. */
    @SuppressWarnings("ArrayRecordComponent")
    record Coefficients(short[] values, int shift) {}

    /**
     * The part of the band in which the gain is within 0.25 dB of 1, and whatever aliases onto it is 60 dB down. Null if
     * that is under nine tenths of the band.
     */
    @Nullable
    Band clean() {
        boolean enough = cleanHighHz() - cleanLowHz() >= LEAST_CLEAN_SHARE * (wanted.highHz() - wanted.lowHz());
        return enough ? new Band(cleanLowHz(), cleanHighHz()) : null;
    }

    /** They are symmetric about number taps × decimation / 2, so that the delay is a whole number of outputs. */
    Coefficients coefficients() {
        double low = cutOffHz(zone, cleanLowHz(), -1) / adcHz;
        double high = cutOffHz(zone + 1, cleanHighHz(), 1) / adcHz;
        double peak = 2 * (high - low);
        int shift = Math.min(MAX_SHIFT, Math.getExponent(Short.MAX_VALUE / peak));
        double beta = 0.1102 * (ATTENUATION_DB - 8.7);
        int centre = taps * decimation / 2;
        var values = new short[2 * centre];
        for (int x = 0; x < centre; x++) {
            double ideal = x == 0
                    ? peak
                    : (Math.sin(2 * Math.PI * high * x) - Math.sin(2 * Math.PI * low * x)) / (Math.PI * x);
            double window = besselI0(beta * Math.sqrt(1 - Math.pow((double) x / centre, 2))) / besselI0(beta);
            values[centre + x] = (short) Math.round(Math.scalb(ideal * window, shift));
            values[centre - x] = values[centre + x];
        }
        return new Coefficients(values, shift);
    }

    private double cleanLowHz() {
        return Math.max(wanted.lowHz(), edgeHz(zone) + marginHz(zone));
    }

    private double cleanHighHz() {
        return Math.min(wanted.highHz(), edgeHz(zone + 1) - marginHz(zone + 1));
    }

    private double edgeHz(long edge) {
        return edge * adcHz / (2 * decimation);
    }

    /** What lies beyond one of the ADC's own Nyquist edges is for the analogue filter to remove. */
    private boolean isAdcEdge(long edge) {
        return edge % decimation == 0;
    }

    /** Rounded up to two digits, since people read the band that results. */
    private double marginHz(long edge) {
        return isAdcEdge(edge)
                ? 0
                : BigDecimal.valueOf((FLAT + 0.5) / 2 * transitionHz)
                        .round(new MathContext(2, RoundingMode.CEILING))
                        .doubleValue();
    }

    private double cutOffHz(long edge, double cleanHz, int outwards) {
        boolean reachesAdcEdge = isAdcEdge(edge) && Math.abs(edgeHz(edge) - cleanHz) < transitionHz;
        return reachesAdcEdge ? edgeHz(edge) : cleanHz + outwards * FLAT * transitionHz;
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-12; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
