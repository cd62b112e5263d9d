package org.tuneioc.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.emulator.EmulatorControl;
import org.tuneioc.emulator.Fault;
import org.tuneioc.signal.Plane;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.PvaTestClient.Sample;
import org.tuneioc.testing.RunningIoc;
import org.tuneioc.testing.StolenTime;

/**
 * Two planes through the emulated board, with 22 healthy clients and {@link Mischief}. The short form asserts the
 * accounting alone. The long form also asserts what needs an otherwise idle machine.
 */
class SoakIT {
    private static final int SECONDS = Integer.getInteger("tuneioc.soakSeconds", 20);
    private static final boolean LONG_FORM = SECONDS >= 120;

    /** With some, the board plays that many kinds of short cycle, and the memory is held to its stated limits. */
    private static final int KINDS = Integer.getInteger("tuneioc.soakKinds", 0);

    private static final double MOST_HEAP_MB = 200;
    private static final Duration STALL = Duration.ofSeconds(LONG_FORM ? 20 : 1);
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final int SLOW_CLIENTS = 10;
    private static final String GC_LOG = "gc.log";
    private static final Pattern PRIMITIVE_ARRAYS = Pattern.compile("(\\d+) +\\[[ZBCSIJFD] ");

    /** For the short form, which must pass on a busy host too. The long form has the default. */
    private static final int BACKLOG_MS = 2000;

    /**
     * An emulator that falls behind makes the board's time jump. A jump inside a window drops its first part and begins
     * a new one, so there is a window more than were sent. In the short form, every frame is thus a whole window.
     */
    private static final int FRAME_SAMPLES = FiniteBoard.WINDOW_SAMPLES / (LONG_FORM ? 2 : 1);

    /** {@code objectsMb} is the live heap without its arrays of primitives. */
    private record Resources(
            double liveHeapMb, double objectsMb, double residentMb, double threads, double descriptors) {}

    @TempDir
    Path folder;

    private final List<Watcher> watchers = new ArrayList<>();
    private @Nullable Process board;

    @AfterEach
    void stop() {
        watchers.forEach(Watcher::close);
        if (board != null) {
            board.destroyForcibly();
        }
    }

    @Test
    @Timeout(value = 7, unit = TimeUnit.DAYS)
    void everyWindowIsProcessedOrCountedAndEveryHealthyClientHearsThemAll() throws IOException, InterruptedException {
        Path nodes = folder.resolve("board");
        String source = "--source=xdma:" + nodes + "/xdma0";
        String[] arguments =
                LONG_FORM ? new String[] {source} : new String[] {source, "--set=BOARD_BACKLOG_MS=" + BACKLOG_MS};
        ProcessBuilder command = RunningIoc.command(Product.launcher(), folder.resolve("state"), arguments);
        // By default a full collection may leave a twentieth of the old generation dead, which would count as live.
        String options = " -XX:MarkSweepDeadRatio=0 -Xlog:gc:file=" + folder.resolve(GC_LOG) + "::filecount=0";
        command.environment().merge("TUNE_IOC_JAVA_OPTS", options, String::concat);
        try (var ioc = new RunningIoc(command)) {
            // With no board yet, every client is in place before the first window.
            for (int i = 0; i <= SLOW_CLIENTS; i++) {
                watchers.add(new Watcher(ioc, true, i == 0));
                watchers.add(new Watcher(ioc, false, i == 0));
            }
            List<List<Sample>> windows = List.of(ioc.monitor("X:WINDOWS"), ioc.monitor("Y:WINDOWS"));
            List<List<Sample>> dropped = List.of(ioc.monitor("X:DROPPED"), ioc.monitor("Y:DROPPED"));
            List<Sample> backlog = ioc.monitor("BACKLOG");
            board = startBoard(nodes);
            ioc.awaitNumber("WINDOWS", count -> count > 0);
            int outages = makeMischief(ioc, nodes) + 1;
            report(backlog);

            var control = new EmulatorControl(nodes);
            unplugUntilCaughtUp(ioc, control);
            board.getOutputStream().close();
            await().atMost(PATIENCE).until(() -> control.counts().finished());
            long sent = control.counts().produced() / FiniteBoard.WINDOW_SAMPLES;
            // The silence after the last sample is an outage too, whose windows are counted a little later.
            ioc.awaitNumber("DROPPED", count -> count + ioc.number("WINDOWS") > sent + 1000);
            long lostByBoard = control.counts().dropped() / FiniteBoard.WINDOW_SAMPLES;
            long mostLost = 0;
            for (Plane plane : Plane.values()) {
                Sample last = windows.get(plane.channel())
                        .get(windows.get(plane.channel()).size() - 1);
                long processed = (long) last.number();
                long lost = valueAt(dropped.get(plane.channel()), last.timeNanos() + 50_000_000);
                System.out.printf(
                        "%s: %d sent = %d processed + %d dropped; the board lost %d in %d outages%n",
                        plane, sent, processed, lost, lostByBoard, outages);

                assertThat(processed + lost).isEqualTo(sent);
                assertThat(lost).isGreaterThanOrEqualTo(lostByBoard);
                await().atMost(PATIENCE)
                        .untilAsserted(() -> watchers.forEach(each -> each.assertHeard(plane, processed)));
                mostLost = Math.max(mostLost, lost);
            }
            if (LONG_FORM) {
                assertThat(ioc.number("SOURCE_OVERRUNS"))
                        .as("times that the signal thread fell behind; the log:%n%s", ioc.log())
                        .isZero();
                assertThat(ioc.number("SOURCE_OVERFLOWS"))
                        .as("frames that were not read in time")
                        .isZero();
                // An outage also costs the windows that it cuts, and what was on its way.
                assertThat(mostLost).isLessThanOrEqualTo(lostByBoard + 10L * outages);
            }
            assertThat(ioc.stop()).isZero();
            assertThat(ioc.log()).doesNotContain("Exception", " ERROR ");
        }
    }

    /** A card does not wait for a processor, so on what may be a busy host its emulator asks to go first. */
    private static Process startBoard(Path nodes) throws IOException {
        var program = new ArrayList<>(List.of("nice", "-n", LONG_FORM ? "0" : "-8"));
        program.addAll(Product.java(FiniteBoard.class));
        return Product.command(program, List.of(nodes.toString(), "" + KINDS, "" + FRAME_SAMPLES))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    /** Returns the number of outages. */
    private int makeMischief(RunningIoc ioc, Path nodes) throws IOException, InterruptedException {
        var stolen = new StolenTime();
        try (var mischief = new Mischief(ioc, nodes)) {
            mischief.round(STALL);
            if (KINDS > 0) {
                mischief.spareTheStacks();
            }
            Resources first = resources(ioc);
            do {
                mischief.round(STALL);
            } while (ioc.number("WINDOWS") + ioc.number("DROPPED") < SECONDS * 1000.0);
            Resources last = resources(ioc);
            System.out.printf(
                    "%d writes, %d rounds; the hypervisor took %.1f %%%nfirst %s%nlast  %s%n",
                    mischief.writes(), mischief.rounds(), stolen.percent(), first, last);

            // The analyses make their working arrays when they first get a whole cycle, which on a busy host is late.
            assertThat(last.liveHeapMb()).isLessThan(LONG_FORM && KINDS == 0 ? first.liveHeapMb() + 5 : MOST_HEAP_MB);
            if (KINDS > 0) {
                checkKinds(ioc);
            } else {
                assertThat(last.objectsMb()).isLessThan(first.objectsMb() + 2);
            }
            assertThat(last.threads()).isLessThanOrEqualTo(first.threads() + 2);
            assertThat(last.descriptors()).isLessThanOrEqualTo(first.descriptors() + 2);
            return mischief.rounds();
        }
    }

    /** An IOC that is behind would count the last windows and the silence after them in one step of DROPPED. */
    private static void unplugUntilCaughtUp(RunningIoc ioc, EmulatorControl control) {
        control.inject(Fault.UNPLUG, PATIENCE.toSeconds());
        ioc.awaitNumber("BACKLOG", ms -> ms == 0);
        double windows = ioc.number("WINDOWS");
        double reconnects = ioc.number("SOURCE_RECONNECTS");
        control.clear();
        ioc.awaitNumber("SOURCE_RECONNECTS", count -> count > reconnects);
        ioc.awaitNumber("WINDOWS", count -> count > windows);
    }

    private static void checkKinds(RunningIoc ioc) {
        for (Plane plane : Plane.values()) {
            double kinds = ioc.number(plane + ":KINDS");
            double stacksMb = ioc.number(plane + ":STACK_MEMORY");
            System.out.printf("%s: %.0f kinds, %.1f MB of stacks%n", plane, kinds, stacksMb);
            assertThat(kinds).isEqualTo(KINDS);
            assertThat(stacksMb).isPositive().isLessThanOrEqualTo(ioc.number(plane + ":STACK_MEMORY_MB"));
        }
    }

    /** Shows how much backlog the run needed. */
    private static void report(List<Sample> backlog) {
        var ms = new DescriptiveStatistics(
                List.copyOf(backlog).stream().mapToDouble(Sample::number).toArray());
        System.out.printf(
                "BACKLOG: median %.1f ms, 99 %% %.1f ms, most %.1f ms%n",
                ms.getPercentile(50), ms.getPercentile(99), ms.getMax());
    }

    /** Taken when only the healthy clients are connected, and after a full collection. */
    private Resources resources(RunningIoc ioc) throws IOException {
        double healthy = watchers.size() / 2.0 + 1;
        ioc.awaitNumber("PVA_CLNT_CNT", clients -> clients == healthy);
        ioc.awaitNumber("CA_CLNT_CNT", clients -> clients == healthy);
        // HEAP_USED would also count what the analyses have thrown away since the collection.
        String histogram = liveHistogram(ioc);
        double liveBytes = Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
        double arrayBytes = PRIMITIVE_ARRAYS
                .matcher(histogram)
                .results()
                .mapToLong(row -> Long.parseLong(row.group(1)))
                .sum();
        double now = ioc.number("HEARTBEAT");
        ioc.awaitNumber("HEARTBEAT", beat -> beat > now);
        return new Resources(
                liveBytes / 1e6,
                (liveBytes - arrayBytes) / 1e6,
                ioc.number("MEM_USED") / 1e6,
                ioc.number("THREAD_CNT"),
                ioc.number("FD_CNT"));
    }

    /** The JVM leaves out the collection, and counts garbage too, if a native kernel holds an array just then. */
    private String liveHistogram(RunningIoc ioc) throws IOException {
        Path log = folder.resolve(GC_LOG);
        for (int attempt = 0; attempt < 50; attempt++) {
            int known = Files.readString(log).length();
            String histogram = ioc.jcmd("GC.class_histogram").strip();
            if (Files.readString(log).indexOf("Pause Full (Heap Inspection", known) >= 0) {
                return histogram;
            }
        }
        throw new AssertionError("the JVM never collected before a histogram");
    }

    private static long valueAt(List<Sample> samples, long timeNanos) {
        return List.copyOf(samples).stream()
                .filter(sample -> sample.timeNanos() <= timeNanos)
                .mapToLong(sample -> (long) sample.number())
                .max()
                .orElseThrow();
    }
}
