package org.tuneioc.plan;

import java.util.List;
import java.util.stream.LongStream;
import org.tuneioc.signal.Band;

/** The sample rates that put a whole band into one Nyquist zone. Zones count from 1, whose rates have no upper end. */
record Zone(long number, double lowestHz, double highestHz) {
    private static final int MOST_LISTED = 12;
    private static final double ROUNDING = 1e-9;

    /** From the lowest rates up. Where there are many, a choice of them, with the zone that holds the given rate. */
    static List<Zone> of(Band band, double sampleRateHz) {
        long last = (long) (band.highHz() / (band.highHz() - band.lowHz()) + ROUNDING);
        LongStream numbers = last <= MOST_LISTED
                ? LongStream.rangeClosed(1, last)
                : LongStream.range(0, MOST_LISTED)
                        .map(i -> Math.round(Math.pow((double) last, i / (MOST_LISTED - 1.0))));
        long nearest = Math.min(last, 1 + (long) ((band.lowHz() + band.highHz()) / sampleRateHz));
        return LongStream.concat(numbers, LongStream.of(nearest))
                .distinct()
                .mapToObj(n -> new Zone(
                        n, 2 * band.highHz() / n, n == 1 ? Double.POSITIVE_INFINITY : 2 * band.lowHz() / (n - 1)))
                .sorted((one, other) -> Long.compare(other.number, one.number))
                .toList();
    }

    boolean holds(double sampleRateHz) {
        return sampleRateHz >= lowestHz * (1 - ROUNDING) && sampleRateHz <= highestHz * (1 + ROUNDING);
    }

    /** The whole divisors that bring an ADC's rate into this zone. */
    String decimations(double adcRateHz) {
        long least = Math.max(1, (long) Math.ceil(adcRateHz / highestHz - ROUNDING));
        long most = (long) (adcRateHz / lowestHz + ROUNDING);
        return least > most ? "" : least == most ? Long.toString(most) : least + " to " + most;
    }
}
