package org.tuneioc.plan;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.tuneioc.config.Configuration;
import org.tuneioc.config.Key;
import org.tuneioc.settings.Parameter;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;
import org.tuneioc.spectrum.Coverage;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Markdown;

/** What a configuration can measure along a ramp. It is geometry alone: the signal's strength does not enter. */
public final class Plan {
    /** The most sidebands that may enter the band along the ramp. */
    private static final int MOST_PASSING = 1000;

    final Band band;
    final double sampleRateHz;
    final Ramp ramp;
    final List<Plane> planes;

    private final Configuration configuration;
    private final Band filtered;
    private final Map<Plane, List<Stretch>> stretches = new EnumMap<>(Plane.class);
    private final double lowHz;
    private final double highHz;

    public Plan(Configuration configuration, Ramp ramp) {
        this.configuration = configuration;
        this.ramp = ramp;
        filtered = configuration.board(Path.of("")).filteredBand();
        boolean board = configuration.text(Key.SOURCE).toLowerCase(Locale.ROOT).startsWith("xdma:");
        band = board ? filtered : configuration.band();
        sampleRateHz = configuration.number(Key.SAMPLE_RATE_HZ);
        planes = Plane.first((int) configuration.number(Key.CHANNELS));
        lowHz = ramp.revolutionHz().first();
        highHz = ramp.revolutionHz().last();
        check();
        planes.forEach(plane -> stretches.put(plane, Stretch.scan(new Pickup(configuration, band, plane, ramp), ramp)));
    }

    public String text() {
        var text = new StringBuilder("The band is %s to %s MHz, sampled at %s MS/s.\n"
                .formatted(mega(band.lowHz()), mega(band.highHz()), mega(sampleRateHz)));
        if (!filtered.equals(band)) {
            text.append("With the board as SOURCE, its filter would leave %s to %s MHz.\n"
                    .formatted(mega(filtered.lowHz()), mega(filtered.highHz())));
        }
        planes.forEach(plane -> text.append('\n').append(planeText(plane)));
        return text + "\n" + ratesText();
    }

    /** What in the settings is likely to give no tune, or a wrong one. */
    public List<String> warnings() {
        var warnings = new ArrayList<String>();
        if (Zone.of(configuration.band(), sampleRateHz).stream().noneMatch(zone -> zone.holds(sampleRateHz))) {
            warnings.add("at this SAMPLE_RATE_HZ the band crosses a Nyquist zone's edge, and what overlaps its alias is"
                    + " not used; choose a rate from the table");
        }
        for (Plane plane : planes) {
            warnings.addAll(configuration.warnings(plane));
            double windowMs = configuration.settings(plane).get(Parameter.WINDOW_MS);
            double leastMs = 1e3 * Coverage.shortestWindowSeconds(band, sampleRateHz, lowHz);
            if (windowMs > 0 && windowMs < leastMs) {
                warnings.add("plane " + plane + ": a window is too short to be used; set WINDOW_MS to "
                        + round(leastMs, 2, RoundingMode.UP) + " or more");
            }
        }
        double image = new Pickup(configuration, band, Plane.X, ramp).imageOfOther(highHz);
        if (planes.size() == 1 && !Double.isNaN(image)) {
            warnings.add("with one channel, crosstalk from Y is not masked and can pass for an X tune of "
                    + round(image, 3, RoundingMode.HALF_EVEN) + "; keep that out of TUNE_MIN to TUNE_MAX");
        }
        return warnings;
    }

    public void plot(Path file) throws IOException {
        new PlanPlot(this).write(file);
    }

    List<Stretch> stretches(Plane plane) {
        return Objects.requireNonNull(stretches.get(plane));
    }

    private void check() {
        double fastestHz = Machine.LIGHT_M_PER_S / configuration.machine().circumferenceM();
        if (highHz > 1.01 * fastestHz) {
            throw new BadInputException("an f0 of " + mega(highHz) + " MHz is faster than light, which would give "
                    + mega(fastestHz) + " MHz; correct --f0 or CIRCUMFERENCE_M");
        }
        if (band.highHz() - band.lowHz() >= Coverage.MAX_HARMONICS * lowHz) {
            throw new BadInputException("the band holds more than " + Coverage.MAX_HARMONICS + " harmonics of "
                    + mega(lowHz) + " MHz, which the IOC takes for a bad f0; narrow the band, or give --f0 in Hz");
        }
        if (2 * band.lowHz() * (1 / lowHz - 1 / highHz) > MOST_PASSING) {
            throw new BadInputException(
                    "more than " + MOST_PASSING + " sidebands pass through the band; plan a part of --f0 at a time");
        }
    }

    private String planeText(Plane plane) {
        var rows = new ArrayList<>(
                List.of(List.of("f0 from (MHz)", "to", "Sidebands", "Rms width", "Tune", "Chromaticity")));
        for (Stretch stretch : stretches(plane)) {
            rows.add(List.of(
                    revolution(stretch.fromHz),
                    revolution(stretch.toHz),
                    stretch.sidebands(),
                    widths(stretch.widths),
                    stretch.sight.label,
                    stretch.chromaticity()));
        }
        String tunes = span(
                round(ramp.tune(plane, lowHz), 4, RoundingMode.HALF_EVEN),
                round(ramp.tune(plane, highHz), 4, RoundingMode.HALF_EVEN));
        String shares = ramp.isSteady()
                ? ""
                : String.format(
                        Locale.ROOT,
                        ": seen over %.0f %% of the range of f0, and blind over %.0f %%",
                        percent(plane, sight -> sight == Sight.SEEN),
                        percent(plane, Sight::isBlind));
        return "Plane " + plane + ", q = " + tunes + shares + ".\n\n" + Markdown.table(rows, column -> column < 2);
    }

    private double percent(Plane plane, Predicate<Sight> counted) {
        double hz = stretches(plane).stream()
                .filter(stretch -> counted.test(stretch.sight))
                .mapToDouble(stretch -> stretch.toHz - stretch.fromHz)
                .sum();
        return 100 * hz / (highHz - lowHz);
    }

    /** The ends are rounded inwards, so that each can be used as it is printed. */
    private String ratesText() {
        double adcHz = sampleRateHz * configuration.number(Key.DECIMATION);
        var rows = new ArrayList<>(List.of(
                List.of("From (MS/s)", "to", "Nyquist zone", "DECIMATION of " + mega(adcHz) + " MS/s", "In use")));
        for (Zone zone : Zone.of(configuration.band(), sampleRateHz)) {
            rows.add(List.of(
                    round(zone.lowestHz() / 1e6, 7, RoundingMode.UP),
                    zone.number() == 1 ? "any" : round(zone.highestHz() / 1e6, 7, RoundingMode.DOWN),
                    zone.number() + (zone.number() % 2 == 0 ? ", inverted" : ""),
                    zone.decimations(adcHz),
                    zone.holds(sampleRateHz) ? "Yes" : ""));
        }
        return "Sample rates that avoid aliasing.\n\n" + Markdown.table(rows, column -> column < 2);
    }

    /** With digits enough for a thousandth of the ramp. */
    private String revolution(double hz) {
        double spanHz = ramp.isSteady() ? hz / 10 : highHz - lowHz;
        return String.format(Locale.ROOT, "%." + Math.max(0, (int) Math.ceil(9 - Math.log10(spanHz))) + "f", hz / 1e6);
    }

    private static String widths(DoubleSummaryStatistics widths) {
        return widths.getCount() == 0
                ? ""
                : span(
                        round(widths.getMin(), 2, RoundingMode.HALF_EVEN),
                        round(widths.getMax(), 2, RoundingMode.HALF_EVEN));
    }

    private static String span(String from, String to) {
        return from.equals(to) ? from : from + " to " + to;
    }

    private static String mega(double hz) {
        return round(hz / 1e6, 7, RoundingMode.HALF_EVEN);
    }

    private static String round(double value, int digits, RoundingMode mode) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(12))
                .round(new MathContext(digits, mode))
                .stripTrailingZeros()
                .toPlainString();
    }
}
