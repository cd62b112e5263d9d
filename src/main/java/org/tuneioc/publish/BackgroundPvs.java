package org.tuneioc.publish;

import java.util.List;
import java.util.Optional;
import org.tuneioc.Internal;
import org.tuneioc.background.BackgroundKeeper;
import org.tuneioc.background.Backgrounds;
import org.tuneioc.live.PlaneLane;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.BadInputException;

/** The backgrounds' state and buttons, and the counts of what was blanked. */
@Internal
public final class BackgroundPvs {
    private static final int TICKS_PER_SPECTRUM = 10;

    /** After a longer outage, nobody can say that the ring is still empty. */
    private static final int MOST_SILENT_TICKS = 20;

    private final Records records;
    private final BackgroundKeeper keeper;
    private final List<PlaneLane> lanes;
    private final GatePvs gate;
    private final Publisher publisher;
    private int ticks;
    private int silentTicks;

    public BackgroundPvs(
            Records records,
            BackgroundKeeper keeper,
            List<PlaneLane> lanes,
            GatePvs gate,
            Publisher publisher,
            double learnSeconds) {
        this.records = records;
        this.keeper = keeper;
        this.lanes = lanes;
        this.gate = gate;
        this.publisher = publisher;
        for (Plane plane : Plane.values()) {
            Records own = records.of(plane);
            Buttons.bind(own.choice("BACKGROUND_LEARN"), () -> learn(plane, learnSeconds));
            Buttons.bind(own.choice("BACKGROUND_FORGET"), () -> {
                if (isInUse(plane)) {
                    keeper.forget(plane);
                }
            });
            own.choose("BACKGROUND_STATE", BackgroundKeeper.State.NONE.ordinal());
            showCounts(own, 0, 0);
        }
    }

    /** For the housekeeping thread, ten times a second. */
    public void update() {
        // Before the keeper takes a result that the beam may have spoiled.
        silentTicks = publisher.hasData() ? 0 : Math.min(MOST_SILENT_TICKS, silentTicks + 1);
        gate.whyNotEmpty()
                .or(() -> Optional.of("the data has stopped").filter(why -> silentTicks == MOST_SILENT_TICKS))
                .ifPresent(why -> lanes.forEach(lane -> keeper.cancel(lane.plane(), why)));
        keeper.update();
        boolean changed = false;
        for (PlaneLane lane : lanes) {
            Records own = records.of(lane.plane());
            int state = keeper.state(lane.plane()).ordinal();
            changed |= own.choice("BACKGROUND_STATE").read().value().number() != state;
            own.choose("BACKGROUND_STATE", state);
            showCounts(own, lane.impulses(), lane.blankedSamples());
        }
        if (ticks == 0 || changed) {
            Backgrounds inForce = keeper.inForce();
            for (Plane plane : Plane.values()) {
                PlaneBackgroundPvs.show(records.of(plane), inForce.of(plane));
            }
        }
        ticks = (ticks + 1) % TICKS_PER_SPECTRUM;
    }

    private void learn(Plane plane, double seconds) {
        if (!isInUse(plane)) {
            throw new BadInputException("the source has no plane " + plane + "; learn the background of X");
        }
        gate.whyNotEmpty().ifPresent(why -> {
            throw new BadInputException("no background can be learned now: " + why);
        });
        if (!publisher.hasData()) {
            throw new BadInputException("no background can be learned now: there is no data; see SOURCE_STATE");
        }
        keeper.learn(plane, seconds);
    }

    private boolean isInUse(Plane plane) {
        return plane.channel() < lanes.size();
    }

    private static void showCounts(Records own, long impulses, long samples) {
        own.set("IMPULSES", (double) impulses);
        own.set("BLANKED_SAMPLES", (double) samples);
    }
}
