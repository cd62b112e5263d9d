package org.tuneioc.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Band;
import org.tuneioc.signal.Machine;
import org.tuneioc.source.PacedSource;
import org.tuneioc.source.model.BeamModel;

class PlaneOrderTest {
    @Test
    @Timeout(60)
    void neitherPlanesFusionWaitsForATracker() {
        List<String> order = new ArrayList<>();
        try (var source = new PacedSource(BeamModel.cycles(Machine.SAPT, new Band(35e6, 35.4e6), 1e6, 2, -10, 1));
                var loop = new SignalLoop(
                        source, Machine.SAPT, new Controls(PlaneSettings::defaults), (block, open) -> {})) {
            loop.start();
            source.start();
            while (order.size() < 400 && !Thread.currentThread().isInterrupted()) {
                Outcome next = loop.outcomes().take(10_000_000);
                if (next != null) {
                    order.add(next.plane + (next.tracked ? " tracker" : " fusion"));
                    loop.outcomes().release(next);
                }
            }
        }

        assertThat(String.join(", ", order) + ", ").isEqualTo("X fusion, Y fusion, X tracker, Y tracker, ".repeat(100));
    }
}
