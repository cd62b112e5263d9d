package org.tuneioc.handoff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.tuneioc.testing.Product;

class HandoffTest {
    @Test
    void aRingThatIsSeldomFullUsesOneSlotAndAFullOneRefuses() {
        var ring = new SlotRing<>(3, Object::new);
        Object first = ring.claim();
        ring.publish(first);
        ring.release(ring.take(0));

        assertThat(ring.claim()).isSameAs(first);
        assertThat(new Object[] {first, ring.claim(), ring.claim()})
                .doesNotContainNull()
                .doesNotHaveDuplicates();
        assertThat(ring.claim()).isNull();
    }

    @Test
    void aThreadOutranksTheOthersAsFarAsTheNiceCommandCan()
            throws IOException, ExecutionException, InterruptedException {
        int before = nice();
        String allowed =
                Product.run(new ProcessBuilder("nice", "-n", "-8", "nice")).out();
        var raised = new FutureTask<>(() -> {
            Haste.outrankOthers();
            return nice();
        });

        new Thread(raised).start();

        assertThat(raised.get()).isEqualTo(Integer.parseInt(allowed.strip()));
        assertThat(nice()).isEqualTo(before);
    }

    private static int nice() throws IOException {
        String stat = Files.readString(Path.of("/proc/thread-self/stat"));
        return Integer.parseInt(stat.substring(stat.lastIndexOf(')') + 2).split(" ")[16]);
    }
}
