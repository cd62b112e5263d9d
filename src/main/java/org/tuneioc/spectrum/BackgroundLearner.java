package org.tuneioc.spectrum;

import java.util.Arrays;
import org.tuneioc.Internal;
import org.tuneioc.kernel.Sums;
import org.tuneioc.signal.Band;

/**
 * Learns one channel's background from the windows of empty ring, keeps it in step with drift while there is beam, and
 * gives each window its shape and its masks. For one thread; it allocates only when a window is the longest yet.
 */
@Internal
public final class BackgroundLearner {
    /** Windows are learned from in groups, in each of which a sideband would stand out. */
    private static final int GROUP = 20;

    /** The least of a group that the end of a pause may leave: for a first background, and after. */
    private static final int FIRST_GROUP = 10;

    private static final int LAST_GROUP = 4;

    /** Faint lines show in the mean of this many groups. */
    private static final int SLOW_GROUPS = 8;

    /** Until it holds this many groups, each changes the floor by more than the windows' own estimate should remember. */
    private static final int YOUNG_GROUPS = 8;

    /** In a ramp's coarse bins, a line lower than this over the floor is whitened rather than masked. */
    private static final double MASKED_HEIGHT = 0.5;

    /** Beyond this many looks from a line, its leakage is judged from the window itself. */
    private static final double MOST_MASK_LOOKS = 4;

    private final Band band;
    private final BandAverage latest;
    private final BandAverage slow;
    private final Gatherer gatherer;
    private final LearnedFloor floor = new LearnedFloor();
    private final LearnedLines lines = new LearnedLines();

    private boolean empty;
    private int groups;
    private double emptySeconds;
    private double beamSeconds;
    private double commandedSeconds;
    private double sampleRateHz;
    private long latestNanos;
    private long learnedNanos;
    private boolean reshaped;
    private boolean suspects;

    /** The reciprocal of the floor in the present bins, and those bins. */
    private float[] shape = new float[0];

    private double shapeStartHz;
    private double shapeBinHz;
    private boolean shapeValid;

    BackgroundLearner(Band band) {
        this.band = band;
        latest = new BandAverage(band);
        slow = new BandAverage(band);
        gatherer = new Gatherer(latest);
    }

    /** Drops the background, and ends any learning on command. */
    public void forget() {
        floor.clear();
        lines.count = 0;
        gatherer.clear();
        slow.clear();
        emptySeconds = 0;
        commandedSeconds = 0;
        suspects = false;
        reshaped = true;
    }

    /** Starts afresh, and takes the ring to be empty for this many seconds of samples, whatever the gate says. */
    public void learn(double seconds) {
        forget();
        commandedSeconds = seconds;
    }

    /** Whether the time given to {@link #learn} has yet to pass. */
    public boolean isLearning() {
        return commandedSeconds > 0;
    }

    /** Learns from the last few windows too, which it does by itself when the beam returns. */
    public void finish() {
        if (empty && gatherer.windows >= (floor.seconds > 0 ? LAST_GROUP : FIRST_GROUP)) {
            learnGroup();
        }
        gatherer.clear();
    }

    /** Fills in the background; its {@code seconds} are 0 if there is none. */
    public void describe(Background background) {
        background.seconds = floor.seconds;
        background.learnedNanos = learnedNanos;
        background.bandLowHz = band.lowHz();
        background.bandHighHz = band.highHz();
        background.sampleRateHz = sampleRateHz;
        background.resolutionHz = floor.resolutionHz;
        System.arraycopy(floor.density, 0, background.density, 0, Background.POINTS);
        background.lines = 0;
        for (int i = 0; i < lines.count; i++) {
            if (lines.lines[i].believed) {
                background.lineHz[background.lines] = lines.lines[i].frequencyHz;
                background.linePower[background.lines++] = lines.lines[i].power;
            }
        }
    }

    /** Goes on from this background. Returns false, and changes nothing, if it is empty or for another band. */
    public boolean use(Background background) {
        if (!(background.seconds > 0)
                || background.bandLowHz != band.lowHz()
                || background.bandHighHz != band.highHz()) {
            return false;
        }
        forget();
        floor.load(background.density, background.seconds, background.resolutionHz);
        for (int i = 0; i < background.lines; i++) {
            lines.add(background.lineHz[i], background.linePower[i], background.seconds).believed = true;
        }
        // They may have drifted meanwhile.
        lines.passTime(60);
        emptySeconds = background.seconds;
        learnedNanos = background.learnedNanos;
        sampleRateHz = background.sampleRateHz;
        shapeValid = false;
        return true;
    }

    boolean isKnown() {
        return floor.seconds > 0;
    }

    /** Every window passes through here first. Returns whether the ring is empty throughout it. */
    boolean begin(SampleWindow window) {
        boolean nowEmpty = window.emptySamples == window.count() || isLearning();
        if (nowEmpty != empty) {
            finish();
            slow.clear();
            groups = 0;
            empty = nowEmpty;
        }
        double seconds = Math.max(0, window.endNanos - window.startNanos) * 1e-9;
        commandedSeconds -= isLearning() ? seconds : 0;
        beamSeconds = empty ? 0 : beamSeconds + seconds;
        latestNanos = window.endNanos;
        lines.passTime(seconds);
        return empty;
    }

    /** Takes the spectrum of a window without fault. A ramp's short batches are too coarse to be of use. */
    void observe(Periodogram spectrum, Bins bins, LineExclusion subtracted) {
        if (spectrum.batches > 1 || !(empty || floor.seconds > 0)) {
            return;
        }
        gatherer.add(spectrum, bins, subtracted);
        if (gatherer.windows >= GROUP) {
            if (empty) {
                sampleRateHz = bins.binHz * spectrum.size;
                learnGroup();
            } else {
                followGroup();
            }
            gatherer.clear();
        } else if (empty && floor.seconds == 0) {
            sampleRateHz = bins.binHz * spectrum.size;
        }
    }

    /** Whether the shape has changed so much, since the last call, that what was averaged under the old one is wrong. */
    boolean takeReshaped() {
        boolean was = reshaped;
        reshaped = false;
        return was;
    }

    /** Sets the bins' gain to the background's shape, or to 1 without one, and hides its lines. */
    void apply(Bins bins, int batches) {
        int count = bins.end - bins.first;
        if (floor.seconds == 0) {
            Arrays.fill(bins.gain, bins.first, bins.end, 1);
            return;
        }
        shape = shape.length < bins.gain.length ? new float[bins.gain.length] : shape;
        if (!shapeValid
                || Math.abs(bins.frequencyHz(bins.end) - shapeStartHz - bins.end * shapeBinHz) > 0.05 * bins.binHz) {
            resampleShape(bins);
        }
        System.arraycopy(shape, bins.first, bins.gain, bins.first, count);
        boolean suspicious = beamSeconds < Patience.MASKED_SECONDS;
        for (int i = 0; i < lines.count; i++) {
            LearnedLines.Line line = lines.lines[i];
            if (line.believed
                    || (suspicious && line.seenSeconds >= Patience.SUSPECT_SECONDS && line.absentSeconds == 0)) {
                apply(line, bins, batches);
            }
        }
        for (int point = 0; suspects && suspicious && point < Background.POINTS; point++) {
            if (floor.isSuspect(point)) {
                bins.hide(latest.frequencyHz(point - 0.5), latest.frequencyHz(point + 0.5), Bins.SPUR);
            }
        }
    }

    private void apply(LearnedLines.Line line, Bins bins, int batches) {
        double lookHz = bins.resolutionHz();
        int point = Math.min(Background.POINTS - 1, BandAverage.clamp(latest.pointOf(line.frequencyHz)));
        double height = Math.max(0, line.power) / (floor.density[point] * lookHz);
        if (batches == 1 || height > MASKED_HEIGHT) {
            double lagSeconds = 1.5 * GROUP / floor.resolutionHz;
            double reachHz = lookHz * Math.min(MOST_MASK_LOOKS, 1 + Math.sqrt(height))
                    + latest.stepHz / 2
                    + LearnedLines.doubtHz(line, floor.resolutionHz, lagSeconds);
            bins.hide(line.frequencyHz - reachHz, line.frequencyHz + reachHz, Bins.SPUR);
            return;
        }
        double at = bins.binOf(line.frequencyHz);
        int last = (int) Math.min(bins.end - 1, at + bins.padding);
        for (int bin = (int) Math.max(bins.first, Math.ceil(at - bins.padding)); bin <= last; bin++) {
            bins.gain[bin] /= (float) (1 + height * (1 - Math.abs(bin - at) / bins.padding));
        }
    }

    /** Scaled to about 1, so that it does not take a float's range whatever the samples' unit. */
    private void resampleShape(Bins bins) {
        int count = (int) Math.min(shape.length, bins.end + 2L);
        double start = latest.pointOf(bins.frequencyHz(-0.5)) + 0.5;
        BandAverage.resample(floor.density, 0, Background.POINTS, start, bins.binHz / latest.stepHz, shape, 0, count);
        float typical = (float) (Sums.of(floor.density, 0, Background.POINTS) / Background.POINTS);
        for (int bin = 0; bin < count; bin++) {
            shape[bin] = typical / shape[bin];
        }
        shapeStartHz = bins.startHz;
        shapeBinHz = bins.binHz;
        shapeValid = true;
    }

    private void learnGroup() {
        addToSlow();
        emptySeconds += latest.seconds;
        lines.follow(latest, slow, null);
        lines.discover(latest, latest);
        if (groups > 1) {
            lines.discover(slow, latest);
        }
        lines.judge(emptySeconds);
        lines.cutOut(latest);
        reshaped |= floor.learn(latest) || floor.seconds < YOUNG_GROUPS * GROUP / floor.resolutionHz;
        suspects = false;
        for (int point = 0; point < Background.POINTS; point++) {
            suspects |= floor.isSuspect(point);
        }
        learnedNanos = latestNanos;
        shapeValid = false;
    }

    private void followGroup() {
        addToSlow();
        lines.follow(latest, slow, floor);
        if (groups % SLOW_GROUPS == 0) {
            System.arraycopy(slow.density, 0, latest.density, 0, Background.POINTS);
            latest.seconds = slow.seconds;
            lines.cutOut(latest);
            if (floor.limit(latest)) {
                reshaped = true;
                shapeValid = false;
            }
        }
    }

    private void addToSlow() {
        gatherer.flush();
        slow.add(latest.density, latest.seconds, latest.resolutionHz, (SLOW_GROUPS - 1) * latest.seconds);
        groups = groups == 2 * SLOW_GROUPS ? SLOW_GROUPS + 1 : groups + 1;
    }
}
