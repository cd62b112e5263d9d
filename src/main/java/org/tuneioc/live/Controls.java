package org.tuneioc.live;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.Words;

/** What operators ask of the signal thread. It reads them between windows, without a lock. */
public final class Controls {
    private final AtomicReferenceArray<PlaneSettings> settings = new AtomicReferenceArray<>(Plane.values().length);
    private final AtomicIntegerArray resets = new AtomicIntegerArray(Plane.values().length);
    private final BeamGate gate = new BeamGate();

    public Controls(Function<Plane, PlaneSettings> initial) {
        for (Plane plane : Plane.values()) {
            settings.set(plane.channel(), initial.apply(plane));
        }
    }

    public PlaneSettings settings(Plane plane) {
        return settings.get(plane.channel());
    }

    public void set(Plane plane, PlaneSettings snapshot) {
        settings.set(plane.channel(), snapshot);
    }

    public BeamGate gate() {
        return gate;
    }

    public void requestReset(Plane plane) {
        resets.incrementAndGet(plane.channel());
    }

    /** Rises with each request. */
    public int resetsRequested(Plane plane) {
        return resets.get(plane.channel());
    }

    /** Every parameter in force, as {@code --set} would give it. */
    public Map<String, String> assignments() {
        var values = new LinkedHashMap<String, String>();
        for (Plane plane : Plane.values()) {
            PlaneSettings snapshot = settings(plane);
            for (Parameter parameter : Parameter.values()) {
                values.put(plane + ":" + parameter, Words.number(snapshot.get(parameter)));
            }
        }
        return values;
    }
}
