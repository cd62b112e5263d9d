package org.tuneioc.source.board;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.tuneioc.Internal;
import org.tuneioc.handoff.UnixTime;
import org.tuneioc.settings.Range;
import org.tuneioc.signal.Band;
import org.tuneioc.source.board.Finding.Verdict;
import org.tuneioc.text.Words;

/** Tries a board as the IOC would use it, and leaves it disabled. One that is in use is not touched. */
@Internal
public final class BoardCheck {
    /** In the order in which they build on each other. */
    public enum Check {
        MODULE,
        NODES,
        REGISTERS,
        INTERRUPTS,
        FRAMES,
        PATTERN,
        RATE,
        F0,
        LEVELS,
        CLOCK
    }

    private static final int RING_BYTES = 16 << 20;
    private static final long SILENCE_NANOS = 1_500_000_000;
    private static final long LOOK_NANOS = 20_000_000;

    /** The test pattern's period. */
    private static final int PATTERN_SAMPLES = 1 << 16;

    private final BoardSettings settings;
    private final double seconds;
    private final Path module;
    private final ReadRing ring = new ReadRing(RING_BYTES);
    private final Map<Check, Finding> findings = new EnumMap<>(Check.class);

    /** The beam is watched for so many seconds. */
    public BoardCheck(BoardSettings settings, double seconds) {
        this(settings, seconds, KernelModule.SYSFS);
    }

    BoardCheck(BoardSettings settings, double seconds, Path module) {
        this.settings = settings;
        this.seconds = Range.of(0.5, 3600).check("the time to watch the board in seconds", seconds);
        this.module = module;
    }

    /** A finding for every check. Throws {@link org.tuneioc.text.BadInputException} without the native library. */
    public Map<Check, Finding> run() {
        for (Check check : Check.values()) {
            findings.put(check, Finding.skip("needs what has failed"));
        }
        findings.put(Check.MODULE, KernelModule.check(module));
        try (var board = new Connection(settings)) {
            String device = Words.printable(settings.device().toString());
            findings.put(Check.NODES, Finding.pass("%s_c2h_0 and _user are open", device));
            if (Files.isRegularFile(Path.of(settings.device() + "_user"))) {
                findings.put(Check.MODULE, Finding.skip("these nodes are an emulator's"));
            }
            if (checkRegisters(board)) {
                checkStream(board);
            }
        } catch (OutageException e) {
            findings.put(Check.NODES, Finding.fail(e.outage()));
        }
        return new EnumMap<>(findings);
    }

    private boolean checkRegisters(Connection board) {
        Identity identity = board.identity();
        Outage refusal = identity.refusal(settings);
        if (refusal != null) {
            return put(Check.REGISTERS, Finding.fail(refusal));
        }
        board.set(Registers.ENABLE, 0);
        for (int value : new int[] {0x55555555, 0xAAAAAAAA, 0}) {
            board.set(Registers.TOKEN, value);
            int read = board.get(Registers.TOKEN);
            if (read != value) {
                String remedy = "check the firmware's AXI-Lite bus";
                return put(Check.REGISTERS, Finding.fail("TOKEN reads 0x%08X after 0x%08X; %s", read, value, remedy));
            }
        }
        return put(Check.REGISTERS, Finding.pass("they hold what is written"));
    }

    /** After the board has been set up. */
    private Finding describe(Connection board) throws OutageException {
        Identity identity = board.identity();
        Band band = board.band();
        String what = String.format(
                Locale.ROOT,
                "version %d.%d, features 0x%X, %d channels, %s to %s Hz",
                identity.version() >>> 16,
                identity.version() & 0xFFFF,
                identity.features(),
                identity.channels(),
                Words.number(band.lowHz()),
                Words.number(band.highHz()));
        return band.equals(settings.band()) || identity.has(Registers.FEATURE_FILTER)
                ? Finding.pass("%s", what)
                : Finding.warn(
                        "%s; the configured band is too near a multiple of half the sample rate, where aliases give"
                                + " wrong tunes; configure the band that the board's filter keeps free from them",
                        what);
    }

    private void checkStream(Connection board) {
        Check failing = Check.REGISTERS;
        try {
            board.configure(ReadMode.AUTOMATIC, false);
            put(Check.REGISTERS, describe(board));
            failing = Check.FRAMES;
            Survey beam = listen(board, seconds);
            if (!put(Check.INTERRUPTS, SurveyJudge.interrupts(beam))) {
                return;
            }
            put(Check.FRAMES, SurveyJudge.frames(beam));
            if (beam.frames > 0) {
                put(Check.RATE, SurveyJudge.rate(beam));
                put(Check.F0, SurveyJudge.f0(beam));
                put(Check.LEVELS, SurveyJudge.levels(beam));
                put(Check.CLOCK, SurveyJudge.clock(beam));
            }
            failing = Check.PATTERN;
            put(Check.PATTERN, checkPattern(board));
        } catch (OutageException e) {
            put(
                    e.outage().equals(Outage.noAdcClock(settings.device())) ? Check.CLOCK : failing,
                    Finding.fail(e.outage()));
        }
    }

    /** In each way that the board can be read. */
    private Finding checkPattern(Connection board) throws OutageException {
        if (!board.identity().has(Registers.FEATURE_TEST_PATTERN)) {
            return Finding.skip("the firmware has none");
        }
        double patternSeconds = Math.min(seconds, Math.max(0.2, PATTERN_SAMPLES / settings.sampleRateHz()));
        board.configure(ReadMode.PAGES, true);
        Finding framed = SurveyJudge.pattern(listen(board, patternSeconds));
        if (framed.verdict() != Verdict.PASS || !board.identity().has(Registers.FEATURE_UNFRAMED)) {
            return framed;
        }
        board.configure(ReadMode.UNFRAMED, true);
        Finding unframed = SurveyJudge.pattern(listen(board, patternSeconds));
        return unframed.verdict() == Verdict.PASS
                ? Finding.pass("%s, with TLAST and without", unframed.text())
                : Finding.fail("without TLAST only: %s", unframed.text());
    }

    private Survey listen(Connection board, double plannedSeconds) throws OutageException {
        int token = ThreadLocalRandom.current().nextInt(1, 1 << 30);
        var survey = new Survey(settings, token, plannedSeconds, UnixTime.offsetNanos());
        var failure = new AtomicReference<@Nullable Outage>();
        board.set(Registers.TOKEN, token);
        int overflows = board.get(Registers.OVERFLOWS);
        Acquisition acquisition = board.start(ring, errno -> failure.set(Outage.ofRead(settings.device(), errno)));
        take(survey, plannedSeconds);
        survey.overflows = Integer.toUnsignedLong(board.get(Registers.OVERFLOWS) - overflows);
        survey.turnClock = board.mayHave(Registers.STATUS_TURN_CLOCK);
        survey.timeLocked = board.mayHave(Registers.STATUS_TIME_LOCKED);
        if (board.identity().has(Registers.FEATURE_STATUS)) {
            survey.adcRateHz = Integer.toUnsignedLong(board.get(Registers.ADC_RATE_HZ));
        }
        if (!board.stop()) {
            failure.set(Outage.abandoned(settings.device()));
        } else if (acquisition.damagedDriver()) {
            failure.set(Outage.timedOutOnDeadLink(settings.device()));
        } else if (acquisition.errno() >= 0) {
            failure.set(Outage.ofRead(settings.device(), acquisition.errno()));
        }
        Outage outage = failure.get();
        if (outage != null) {
            throw new OutageException(outage);
        }
        return survey;
    }

    /** Until the survey is complete, no good frame has come for a while, or it has taken far too long. */
    private void take(Survey survey, double plannedSeconds) {
        ByteBuffer memory = ring.view();
        long start = System.nanoTime();
        long limitNanos = (long) (BoardSettings.RATE_TOLERANCE * plannedSeconds * 1e9) + SILENCE_NANOS;
        long frameNanos = start;
        for (long now = start; !survey.complete() && now - frameNanos < SILENCE_NANOS && now - start < limitNanos; ) {
            long frames = survey.frames;
            if (ring.isEmpty()) {
                ring.await(LOOK_NANOS);
            } else {
                survey.read(memory, ring.offset(), ring.length(), ring.arrivalNanos());
                ring.release();
            }
            now = System.nanoTime();
            frameNanos = survey.frames > frames ? now : frameNanos;
        }
    }

    private boolean put(Check check, Finding finding) {
        findings.put(check, finding);
        return finding.verdict() != Verdict.FAIL;
    }
}
