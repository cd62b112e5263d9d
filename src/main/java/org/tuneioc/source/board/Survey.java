package org.tuneioc.source.board;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** What some seconds of a board's stream held, for {@link SurveyJudge}. For one thread. */
final class Survey implements FrameParser.Listener {
    private static final double F0_JUMP = 2e-4;
    private static final long CLOCK_STEP_NANOS = 10_000;

    final BoardSettings settings;
    final DoubleSummaryStatistics rateHz = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics revolutionHz = new DoubleSummaryStatistics();
    final Level[] levels;

    long reads;
    long frames;
    long gaps;
    long skippedBytes;
    long overflows;
    long patternFrames;

    /** Set where any sample of the test pattern was wrong. */
    int wrongBits;

    long beamFrames;
    long badF0Frames;

    /** Frames whose f0 is not where the f0 and the slope of the one before lead. */
    long f0Jumps;

    long clockSteps;
    boolean unixTime;

    /** The least that a frame arrived after the time of its end. */
    long leastAgeNanos = Long.MAX_VALUE;

    @Nullable
    StreamFault fault;

    /** The registers, at the end; a board without STATUS is taken to have all its clocks. */
    boolean turnClock = true;

    boolean timeLocked = true;
    long adcRateHz;

    private final int token;
    private final double plannedSeconds;
    private final long unixOffsetNanos;
    private final float[][] samples;
    private final FrameParser parser;

    /** For each third of the survey, the least of a frame's arrival less its place in the stream. */
    private final double[] leastLagSeconds = new double[3];

    private boolean settled;
    private double seconds;

    // Where the latest frame leads.
    private long nextIndex;
    private long nextTimeNanos;
    private double nextRevolutionHz;

    /** One channel's samples, in ADC counts. */
    static final class Level {
        long clippedFrames;
        double peak;
        private long count;
        private double sum;
        private double sumOfSquares;

        double rms() {
            return Math.sqrt(Math.max(0, sumOfSquares / count - Math.pow(sum / count, 2)));
        }

        private void add(float sample) {
            count++;
            sum += sample;
            sumOfSquares += (double) sample * sample;
            peak = Math.max(peak, Math.abs(sample));
        }
    }

    Survey(BoardSettings settings, int token, double plannedSeconds, long unixOffsetNanos) {
        this.settings = settings;
        this.token = token;
        this.plannedSeconds = plannedSeconds;
        this.unixOffsetNanos = unixOffsetNanos;
        samples = new float[settings.channels()][FrameFormat.MAX_SAMPLES];
        parser = new FrameParser(samples, this);
        levels = new Level[settings.channels()];
        Arrays.setAll(levels, channel -> new Level());
        Arrays.fill(leastLagSeconds, Double.POSITIVE_INFINITY);
    }

    /** Counting begins after the first read with a frame of ours, which may also hold what others left in the card. */
    void read(ByteBuffer bytes, int offset, int length, long arrivalNanos) {
        reads++;
        parser.feed(bytes, offset, length);
        while (parser.next()) {
            if (parser.header().token != token) {
                rejected(StreamFault.WRONG_TOKEN);
            } else if (settled) {
                add(parser.header(), arrivalNanos);
            } else {
                settled = true;
                parser.reset();
            }
        }
    }

    /** By the board's own account. */
    double seconds() {
        return seconds;
    }

    boolean complete() {
        return seconds >= plannedSeconds;
    }

    /** The rate at which samples came, by the host's clock, over the rate that the frames state. Once complete. */
    double pace() {
        return 1 / (1 + (leastLagSeconds[2] - leastLagSeconds[0]) / (plannedSeconds * 2 / 3));
    }

    @Override
    public void rejected(StreamFault why) {
        fault = why;
    }

    @Override
    public void skipped(int bytes) {
        skippedBytes += bytes;
    }

    private void add(FrameHeader frame, long arrivalNanos) {
        if (frames++ == 0) {
            fault = null;
            skippedBytes = 0;
            nextIndex = frame.sampleIndex;
        }
        boolean continues = frames > 1 && frame.sampleIndex == nextIndex;
        gaps += frame.sampleIndex == nextIndex ? 0 : 1;
        seconds += Math.max(0, frame.sampleIndex + frame.samples - nextIndex) / frame.sampleRateHz;
        nextIndex = frame.sampleIndex + frame.samples;
        int third = (int) Math.max(0, Math.min(2, 3 * seconds / plannedSeconds));
        leastLagSeconds[third] = Math.min(leastLagSeconds[third], arrivalNanos / 1e9 - seconds);
        rateHz.accept(frame.sampleRateHz);
        addTime(frame, continues, arrivalNanos);
        addF0(frame, continues);
        addSamples(frame);
    }

    private void addTime(FrameHeader frame, boolean continues, long arrivalNanos) {
        long tolerance = CLOCK_STEP_NANOS + frame.durationNanos() / 1000;
        clockSteps += continues && Math.abs(frame.timeNanos - nextTimeNanos) > tolerance ? 1 : 0;
        nextTimeNanos = frame.timeNanos + frame.durationNanos();
        unixTime = frame.has(FrameFormat.FLAG_UNIX_TIME);
        leastAgeNanos = Math.min(leastAgeNanos, arrivalNanos + unixOffsetNanos - nextTimeNanos);
    }

    private void addF0(FrameHeader frame, boolean continues) {
        double expectedHz = continues && !frame.has(FrameFormat.FLAG_CYCLE_START) ? nextRevolutionHz : Double.NaN;
        nextRevolutionHz = Double.NaN;
        if (frame.has(FrameFormat.FLAG_NO_BEAM)) {
            return;
        }
        beamFrames++;
        revolutionHz.accept(frame.revolutionHz);
        badF0Frames += settings.isPossibleF0(frame.revolutionHz) ? 0 : 1;
        f0Jumps += Math.abs(frame.revolutionHz / expectedHz - 1) > F0_JUMP ? 1 : 0;
        nextRevolutionHz = frame.revolutionHz + frame.revolutionSlopeHzPerS * frame.samples / frame.sampleRateHz;
    }

    private void addSamples(FrameHeader frame) {
        boolean pattern = frame.has(FrameFormat.FLAG_TEST_PATTERN);
        patternFrames += pattern ? 1 : 0;
        for (int channel = 0; channel < samples.length; channel++) {
            levels[channel].clippedFrames += frame.has(FrameFormat.FLAG_CLIPPED_0 << channel) ? 1 : 0;
            for (int i = 0; i < frame.samples; i++) {
                levels[channel].add(samples[channel][i]);
                wrongBits |= pattern ? ((int) samples[channel][i] ^ frame.testPattern(channel, i)) & 0xFFFF : 0;
            }
        }
    }
}
