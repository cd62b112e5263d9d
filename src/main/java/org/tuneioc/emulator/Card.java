package org.tuneioc.emulator;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.tuneioc.emulator.EmulatorSettings.Pace;
import org.tuneioc.emulator.StreamNode.Value;
import org.tuneioc.handoff.UnixTime;
import org.tuneioc.source.BlockReader;
import org.tuneioc.source.board.FrameFormat;
import org.tuneioc.source.board.FrameHeader;
import org.tuneioc.source.board.Registers;

/** What the firmware does, frame by frame, on one thread. The feed starts when the host first enables the card. */
final class Card {
    private static final long IDLE_NANOS = 2_000_000;
    private static final long ROOM_NANOS = 50_000;

    /** Linux ends a sleep about this much late, whereas a card sends on time. */
    private static final long TIMER_SLACK_NANOS = 65_000;

    private static final double ABSURD_HZ = 1.9e9;
    private static final float OVERDRIVE = 1000;
    private static final int STUCK_SAMPLE_BIT = 0x20;
    private static final int STUCK_TOKEN_BIT = 0x40000000;
    private static final List<Fault> READ_FAULTS = List.of(Fault.TIMEOUT, Fault.TIMEOUT_512, Fault.EIO);
    private static final int[] READ_ERRNOS = {110, 512, 5};

    private final EmulatorSettings settings;
    private final RegisterFile registers;
    private final Nodes nodes;
    private final Faults faults;
    private final Digitiser digitiser;
    private final Transmitter transmitter;
    private final CardBuffer buffer = new CardBuffer();
    private final FrameHeader header = new FrameHeader();
    private final ByteBuffer frame =
            ByteBuffer.allocateDirect(Transmitter.MOST_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    private volatile boolean stopping;
    private volatile EmulatorCounts counts = new EmulatorCounts(0, 0, 0, 0, false);

    private long startNanos;
    private long clockOriginNanos;

    // Since the start, with the fraction apart so that no rounding builds up.
    private long elapsedNanos;
    private double elapsedFraction;

    private int dueErrno;
    private boolean dueReset;
    private double feedRateHz;
    private boolean turning = true;

    Card(BlockReader feed, EmulatorSettings settings, RegisterFile registers, Nodes nodes, Faults faults) {
        this.settings = settings;
        this.registers = registers;
        this.nodes = nodes;
        this.faults = faults;
        digitiser = new Digitiser(feed, settings);
        transmitter = new Transmitter(faults);
        feedRateHz = feed.info().sampleRateHz();
        registers.reportClocks(feedRateHz, turning, settings.unixTime());
    }

    void run() throws IOException {
        while (!stopping && !online(System.nanoTime())) {
            LockSupport.parkNanos(IDLE_NANOS);
        }
        long unixOffsetNanos = UnixTime.offsetNanos();
        startNanos = System.nanoTime();
        clockOriginNanos = settings.unixTime() ? startNanos + unixOffsetNanos : 0;
        while (!stopping && produce()) {
            header.sequence++;
            header.sampleIndex += header.samples;
        }
        while (!stopping) {
            if (online(System.nanoTime())) {
                counts = new EmulatorCounts(counts.sent(), counts.dropped(), counts.frames(), counts.overflows(), true);
            }
            LockSupport.parkNanos(IDLE_NANOS);
        }
    }

    void stop() {
        stopping = true;
    }

    EmulatorCounts counts() {
        return counts;
    }

    private boolean produce() throws IOException {
        float overdrive = faults.strikes(Fault.CLIPPING, System.nanoTime()) ? OVERDRIVE : 1;
        header.token = registers.get(Registers.TOKEN);
        boolean pattern = registers.asked(Registers.FEATURE_TEST_PATTERN, Registers.CONTROL_TEST_PATTERN);
        boolean tlast = !registers.asked(Registers.FEATURE_UNFRAMED, Registers.CONTROL_NO_TLAST);
        if (!digitiser.next(registers, overdrive, header, frame)) {
            return false;
        }
        long lost = digitiser.lostBefore();
        header.sampleIndex += lost;
        if (pattern) {
            Digitiser.putTestPattern(header, frame);
        }
        feedRateHz = header.sampleRateHz * registers.stride();
        turning = header.revolutionHz > 0;
        advance(lost);
        long firstSampleNanos = elapsedNanos;
        advance(header.samples);
        long now = awaitLastSample();
        // A frame that was begun under another token may have been cut to another host's settings.
        boolean online = online(now) && header.token == registers.get(Registers.TOKEN);
        stamp(firstSampleNanos, now);
        boolean wanted = !faults.strikes(Fault.GAP, now) && online;
        StreamNode stream = nodes.stream();
        boolean room = wanted && !faults.strikes(Fault.OVERFLOW, now) && stream != null && findRoom(stream);
        boolean sent = room && stream != null && send(stream, tlast, now);
        if (wanted && !room) {
            registers.countOverflow();
        }
        EmulatorCounts before = counts;
        counts = new EmulatorCounts(
                before.sent() + (sent ? header.samples : 0),
                before.dropped() + lost + (sent ? 0 : header.samples),
                before.frames() + (sent ? 1 : 0),
                before.overflows() + (wanted && !room ? 1 : 0),
                false);
        return true;
    }

    private void advance(long samples) {
        elapsedFraction += samples * 1e9 / header.sampleRateHz;
        long whole = (long) elapsedFraction;
        elapsedNanos += whole;
        elapsedFraction -= whole;
    }

    private long awaitLastSample() {
        long now = System.nanoTime();
        while (settings.pace() != Pace.FLAT_OUT && now - startNanos < elapsedNanos && !stopping) {
            // Within the slack of the time this returns at once, so the last moments are spun away.
            LockSupport.parkNanos(elapsedNanos - (now - startNanos) - TIMER_SLACK_NANOS);
            now = System.nanoTime();
        }
        return now;
    }

    private void stamp(long firstSampleNanos, long now) {
        clockOriginNanos += Math.max(0, faults.take(Fault.CLOCK_AHEAD)) - Math.max(0, faults.take(Fault.CLOCK_BACK));
        header.timeNanos = clockOriginNanos + firstSampleNanos;
        header.flags |= settings.unixTime() ? FrameFormat.FLAG_UNIX_TIME : 0;
        if (faults.take(Fault.WRAP) >= 0) {
            header.sequence = -8;
        }
        if (faults.strikes(Fault.BAD_F0, now)) {
            header.revolutionHz = ABSURD_HZ;
        }
        if (faults.strikes(Fault.NO_TURN_CLOCK, now)) {
            header.revolutionHz = 0;
            header.revolutionSlopeHzPerS = 0;
        }
        if (faults.strikes(Fault.STUCK_BIT, now)) {
            Digitiser.clearBits(STUCK_SAMPLE_BIT, header, frame);
        }
    }

    private boolean send(StreamNode stream, boolean tlast, long now) {
        boolean good = transmitter.send(stream, header, frame, tlast, now);
        buffer.add(stream.bytesSent(), lateNanos());
        return good;
    }

    private long lateNanos() {
        return System.nanoTime() - startNanos - elapsedNanos;
    }

    private boolean findRoom(StreamNode stream) {
        while (true) {
            // The time first: should this thread be held up, the host must not be judged by a buffer seen before.
            long late = lateNanos();
            buffer.taken(stream.get(Value.BYTES_TAKEN));
            if (Transmitter.fits(stream, header)) {
                return true;
            }
            nodes.serveRegisters();
            boolean overflows = settings.pace() == Pace.REAL_TIME && buffer.overflows(late);
            if (overflows || stopping || registers.get(Registers.ENABLE) != 1) {
                return false;
            }
            LockSupport.parkNanos(ROOM_NANOS);
        }
    }

    /** Plays the faults of the nodes, the link and the clocks, and says whether the card may send. */
    private boolean online(long now) throws IOException {
        boolean clocked = !faults.strikes(Fault.NO_ADC_CLOCK, now);
        boolean turnClock = turning && !faults.strikes(Fault.NO_TURN_CLOCK, now);
        registers.reportClocks(clocked ? feedRateHz : 0, turnClock, settings.unixTime());
        registers.stickToken(faults.strikes(Fault.STUCK_REGISTER, now) ? STUCK_TOKEN_BIT : 0);
        nodes.serveRegisters();
        if (!clocked && registers.get(Registers.ENABLE) != 0) {
            registers.force(Registers.ENABLE, 0);
            registers.force(Registers.TOKEN, 0);
        }
        boolean rebooting = faults.strikes(Fault.REBOOT, now);
        boolean away = faults.strikes(Fault.UNPLUG, now) || rebooting;
        dueReset |= rebooting;
        if (away && nodes.stream() != null) {
            nodes.close();
        } else if (!away && nodes.stream() == null) {
            comeBack();
        }
        boolean linked = !faults.strikes(Fault.LINK_DOWN, now) && !away;
        registers.link(linked);
        boolean stalled = faults.strikes(Fault.STALL, now);
        StreamNode stream = nodes.stream();
        boolean reading = stream != null && playDriverFaults(stream, linked, now);
        return linked && !stalled && reading && registers.get(Registers.ENABLE) == 1;
    }

    private void comeBack() throws IOException {
        if (dueReset) {
            registers.reset();
            header.sequence = 0;
            header.sampleIndex = 0;
            clockOriginNanos = settings.unixTime() ? clockOriginNanos : -elapsedNanos;
            dueReset = false;
        }
        buffer.clear();
        nodes.plug();
    }

    /** False during the silence that comes before a failed read. */
    private boolean playDriverFaults(StreamNode stream, boolean linked, long now) {
        stream.set(Value.LINK_DOWN, linked ? 0 : 1);
        stream.set(Value.NO_INTERRUPTS, faults.strikes(Fault.NO_INTERRUPTS, now) ? 1 : 0);
        if (faults.take(Fault.OVERCOUNT) >= 0) {
            stream.set(Value.OVERCOUNT, 1);
        }
        for (int i = 0; i < READ_ERRNOS.length; i++) {
            if (faults.strikes(READ_FAULTS.get(i), now)) {
                dueErrno = READ_ERRNOS[i];
                return false;
            }
        }
        if (dueErrno != 0) {
            stream.set(Value.FAIL_READ, dueErrno);
        }
        dueErrno = 0;
        return true;
    }
}
