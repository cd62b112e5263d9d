package org.tuneioc.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.tuneioc.emulator.EmulatorControl;
import org.tuneioc.emulator.Fault;
import org.tuneioc.testing.CaTestClient;
import org.tuneioc.testing.Product;
import org.tuneioc.testing.RunningIoc;

/** What goes on during the soak: parameters are written, clients stall and die, and the board goes and comes back. */
final class Mischief implements AutoCloseable {
    private static final long WRITE_PERIOD_MS = 50;

    private final RunningIoc ioc;
    private final EmulatorControl board;
    private final CaTestClient ca;
    private final SplittableRandom random = new SplittableRandom(7);
    private final ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> writing;
    private final AtomicInteger writes = new AtomicInteger();
    private int rounds;
    private volatile boolean sparing;

    Mischief(RunningIoc ioc, Path boardDirectory) {
        this.ioc = ioc;
        board = new EmulatorControl(boardDirectory);
        ca = new CaTestClient(ioc.caUdpPort());
        writing = writer.scheduleWithFixedDelay(this::write, 0, WRITE_PERIOD_MS, TimeUnit.MILLISECONDS);
    }

    int writes() {
        return writes.get();
    }

    /** From now on nothing is written that would empty the stacks, so that they can grow to their limit. */
    void spareTheStacks() {
        sparing = true;
    }

    int rounds() {
        return rounds;
    }

    /** A client connects, stalls, goes on, stalls again and is killed; then the board is unplugged for a second. */
    void round(Duration stall) throws IOException, InterruptedException {
        var command = new ArrayList<>(List.of("nice"));
        command.addAll(Product.java(UnrulyClient.class, "-XX:TieredStopAtLevel=1"));
        Process client = Product.command(command, List.of("" + ioc.pvaUdpPort(), "" + ioc.caUdpPort()))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (BufferedReader out = client.inputReader()) {
            assertThat(out.readLine()).isEqualTo("monitoring");
            for (String signal : List.of("STOP", "CONT", "STOP")) {
                assertThat(new ProcessBuilder("sh", "-c", "kill -" + signal + " " + client.pid())
                                .start()
                                .waitFor())
                        .isZero();
                Thread.sleep(signal.equals("STOP") ? stall.toMillis() : stall.toMillis() / 4);
            }
        } finally {
            client.destroyForcibly().waitFor();
        }
        double reconnects = ioc.number("SOURCE_RECONNECTS");
        board.inject(Fault.UNPLUG, 1);
        ioc.awaitNumber("SOURCE_RECONNECTS", count -> count > reconnects);
        assertThat(writing).as("the writer goes on").isNotDone();
        rounds++;
    }

    @Override
    public void close() {
        writer.shutdown();
        await().atMost(Duration.ofSeconds(60)).until(writer::isTerminated);
        ca.close();
    }

    /** Every parameter but WINDOW_MS, which would change what a window is; one write in ten is refused. */
    private void write() {
        String plane = random.nextBoolean() ? "X:" : "Y:";
        Map.Entry<String, Double> change = switch (random.nextInt(10)) {
            case 0 -> Map.entry("EMA_ALPHA", random.nextDouble(0.05, 0.5));
            case 1 -> Map.entry("MEDIAN_WINDOW", (double) random.nextInt(1, 22));
            case 2 -> Map.entry("WLC_K", random.nextDouble());
            case 3 -> Map.entry("KALMAN_ALPHA", random.nextDouble(0.1, 0.9));
            case 4 -> Map.entry("SMOOTH_LAG", (double) random.nextInt(50));
            case 5 -> Map.entry("TUNE_MIN", (plane.equals("X:") ? 0.51 : 0.01) + random.nextDouble(0.1));
            case 6 -> Map.entry("EXCLUDE_LINES", (double) random.nextInt(2));
            case 7 -> Map.entry("SIDEBAND_WIDTH", random.nextBoolean() ? 0 : random.nextDouble(0.002, 0.006));
            case 8 -> Map.entry("RESET", 1.0);
            default -> Map.entry("WLC_W", -1.0);
        };
        if (sparing && List.of("RESET", "TUNE_MIN").contains(change.getKey())) {
            return;
        }
        if (change.getValue() < 0 || random.nextBoolean()) {
            assertThat(ca.put(RunningIoc.PREFIX + plane + change.getKey(), change.getValue())
                            .isSuccessful())
                    .isEqualTo(change.getValue() >= 0);
        } else {
            ioc.put(plane + change.getKey(), change.getValue());
        }
        writes.incrementAndGet();
    }
}
