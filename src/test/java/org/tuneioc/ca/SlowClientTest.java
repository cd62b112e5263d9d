package org.tuneioc.ca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tuneioc.ca.RawClient.DOUBLE;
import static org.tuneioc.ca.RawClient.LONG;
import static org.tuneioc.testing.Eventually.eventually;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tuneioc.ca.RawClient.Answer;
import org.tuneioc.records.Events;
import org.tuneioc.records.Value;

class SlowClientTest extends ConnectedClient {
    @Test
    void aPauseLosesNothingEvenIfNoUpdateFollowsIt() throws IOException {
        postInAPause(Limits.SCALAR_QUEUE);

        for (int i = 1; i <= Limits.SCALAR_QUEUE; i++) {
            assertThat(client.next().number()).isEqualTo(i);
        }
    }

    @Test
    void afterTooLongAPauseTheClientResumesAtTheLastValueAndTheRestIsCounted() throws IOException {
        postInAPause(10_000);

        assertThat(client.next().number()).isEqualTo(10_000);
        assertThat(ioc.server().report()).singleElement().asString().contains("0 updates queued, 9999 skipped");
    }

    @Test
    void aConnectionsMonitorsShareOneLimit() throws IOException {
        int fast = client.open("fast");
        for (int id = 1; id <= 32; id++) {
            client.subscribe(fast, DOUBLE, id, Events.VALUE);
        }
        client.send(Commands.EVENTS_OFF, 0, 0, 0, 0);
        client.echo();

        IntStream.range(0, Limits.SCALAR_QUEUE).forEach(i -> ioc.post("fast", i));

        int queued = Integer.parseInt(ioc.server().report().get(0).replaceAll(".* (\\d+) updates queued.*", "$1"));
        assertThat(queued).isBetween(32, Limits.CONNECTION_QUEUE + 32);
    }

    @Test
    void aStalledClientDelaysNobodyAndLaterGetsWholeMessagesUpToTheLast() throws IOException {
        client.subscribe(client.open("image"), LONG, 1, Events.VALUE);
        try (var healthy = RawClient.connect(ioc.server())) {
            healthy.subscribe(healthy.open("image"), LONG, 1, Events.VALUE);
            for (int i = 1; i <= 100; i++) {
                ioc.post("image", image(i));
                assertThat(healthy.next().payload().getInt()).isEqualTo(i);
            }
            assertThat(healthy.put(healthy.open("alpha"), 1)).isEqualTo(1);
        }
        eventually(() ->
                assertThat(ioc.server().report()).singleElement().asString().contains(" 1 updates queued"));

        List<Integer> seen = new ArrayList<>();
        while (!seen.contains(100)) {
            Answer update = client.next();
            int[] elements = new int[update.count()];
            update.payload().asIntBuffer().get(elements);
            assertThat(new Value.Wholes(elements)).isEqualTo(image(elements[0]));
            seen.add(elements[0]);
        }
        assertThat(seen).isSorted().hasSizeLessThan(Limits.ARRAY_QUEUE);
    }

    @Test
    void killedClientsLeaveNoThreadDescriptorOrUpdateBehind() throws IOException {
        long socketsBefore = openSockets();
        List<RawClient> stalled = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            var each = RawClient.connect(ioc.server());
            each.subscribe(each.open("image"), LONG, 1, Events.VALUE);
            stalled.add(each);
        }
        IntStream.range(0, 10).forEach(i -> ioc.post("image", image(i)));
        var held = new WeakReference<>(ioc.record("image").read());

        for (RawClient each : stalled) {
            each.close();
        }

        eventually(() -> assertThat(ioc.server().clientCount()).isOne());
        assertThat(ioc.server().channelCount()).isZero();
        eventually(() -> assertThat(Thread.getAllStackTraces().keySet())
                .map(Thread::getName)
                .filteredOn(name -> name.matches("ca-(read|send).*|.*event dispatcher"))
                .hasSize(2));
        eventually(() -> assertThat(openSockets()).isLessThanOrEqualTo(socketsBefore));
        ioc.post("image", image(10));
        var later = new WeakReference<>(ioc.record("image").read());
        ioc.post("image", image(11));
        eventually(() -> {
            System.gc();
            assertThat(held.get()).isNull();
            assertThat(later.get()).isNull();
        });
    }

    private void postInAPause(int last) throws IOException {
        client.subscribe(client.open("fast"), DOUBLE, 1, Events.VALUE);
        client.send(Commands.EVENTS_OFF, 0, 0, 0, 0);
        client.echo();
        IntStream.rangeClosed(1, last).forEach(i -> ioc.post("fast", i));
        client.echo();
        client.send(Commands.EVENTS_ON, 0, 0, 0, 0);
    }

    private static Value image(int fill) {
        int[] elements = new int[70_000];
        Arrays.fill(elements, fill);
        return new Value.Wholes(elements);
    }

    private static long openSockets() throws IOException {
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
            return descriptors.filter(SlowClientTest::isSocket).count();
        }
    }

    private static boolean isSocket(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).toString().startsWith("socket:");
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }
}
