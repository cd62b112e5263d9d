package org.tuneioc.estimator;

import java.util.Arrays;
import org.tuneioc.Internal;

/** Room in every {@link WindowResult} for a tune that has no fields there. Make it once, beside its {@link Tune}. */
@Internal
public final class Place {
    /** How many figures each has room for. */
    public static final int FIGURES = 8;

    private static int made;

    private final int index = next();

    /** What one result holds in one place. */
    static final class Contents {
        final Estimate estimate = new Estimate();
        final double[] figures = new double[FIGURES];
    }

    public Estimate estimate(WindowResult result) {
        return in(result, index).estimate;
    }

    public double[] figures(WindowResult result) {
        return in(result, index).figures;
    }

    /** Room for every place made so far. A result that is older than a place grows once. */
    static synchronized Contents[] room(Contents[] old) {
        Contents[] room = Arrays.copyOf(old, made);
        for (int i = old.length; i < room.length; i++) {
            room[i] = new Contents();
        }
        return room;
    }

    static void copy(WindowResult from, WindowResult to) {
        for (int i = 0; i < from.places.length; i++) {
            in(to, i).estimate.copyFrom(from.places[i].estimate);
            System.arraycopy(from.places[i].figures, 0, to.places[i].figures, 0, FIGURES);
        }
    }

    private static Contents in(WindowResult result, int index) {
        if (index >= result.places.length) {
            result.places = room(result.places);
        }
        return result.places[index];
    }

    private static synchronized int next() {
        return made++;
    }
}
