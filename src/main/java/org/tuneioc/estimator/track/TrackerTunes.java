package org.tuneioc.estimator.track;

import java.util.List;
import java.util.function.Supplier;
import org.tuneioc.Internal;
import org.tuneioc.estimator.Estimator;
import org.tuneioc.estimator.Figure;
import org.tuneioc.estimator.Tune;

/** What the tracker gives. */
@Internal
public final class TrackerTunes {
    private static final Supplier<Estimator> ESTIMATOR = Tracker::new;

    public static final Tune TRACKED = new Tune(
            "Q_TRACK",
            "TRACK_",
            "Tracked",
            Tune.Stage.LATE,
            ESTIMATOR,
            result -> result.track,
            List.of(
                    Figure.sigma("Q_TRACK_SIGMA", (result, stamp) -> result.track.sigma),
                    Figure.of(
                            "SNR", "snr_db", (result, stamp) -> result.snrDb, (result, value) -> result.snrDb = value),
                    Figure.of(
                            "WIDTH",
                            "width",
                            (result, stamp) -> result.sidebandWidth,
                            (result, value) -> result.sidebandWidth = value),
                    Figure.of(
                            "SLOPE",
                            "slope_per_s",
                            (result, stamp) -> result.tuneSlopePerS,
                            (result, value) -> result.tuneSlopePerS = value)));

    public static final Tune SMOOTHED = new Tune(
            "Q_SMOOTH",
            "SMOOTH_",
            "Smoothed",
            Tune.Stage.LATE,
            ESTIMATOR,
            result -> result.smooth,
            List.of(Figure.sigma("Q_SMOOTH_SIGMA", (result, stamp) -> result.smooth.sigma)));

    private TrackerTunes() {}
}
