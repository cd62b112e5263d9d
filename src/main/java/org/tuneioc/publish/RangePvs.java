package org.tuneioc.publish;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tuneioc.Internal;
import org.tuneioc.config.SearchRange;
import org.tuneioc.live.Controls;
import org.tuneioc.signal.Machine;
import org.tuneioc.signal.Plane;

/** Whether the search range of each plane in use is on its design tune's side. For the housekeeping thread. */
@Internal
public final class RangePvs {
    /** The order is the RANGE_STATE PV's. */
    private enum State {
        AGREES,
        OTHER_SIDE
    }

    private final Machine machine;
    private final Controls controls;
    private final List<Plane> inUse;
    private final Map<Plane, StatusPv> states = new EnumMap<>(Plane.class);

    public RangePvs(Records records, Machine machine, Controls controls, List<Plane> inUse, LastError lastError) {
        this.machine = machine;
        this.controls = controls;
        this.inUse = inUse;
        for (Plane plane : Plane.values()) {
            states.put(plane, new StatusPv(records.of(plane), "RANGE_STATE", lastError));
        }
    }

    public void update() {
        states.forEach((plane, state) -> {
            Optional<String> warning = inUse.contains(plane)
                    ? SearchRange.disagreement(plane, controls.settings(plane), machine)
                    : Optional.empty();
            state.show(warning.isPresent() ? State.OTHER_SIDE : State.AGREES, warning.orElse(""));
        });
    }
}
