package org.tuneioc.estimator.track;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tuneioc.estimator.Estimate;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.settings.PlaneSettings;
import org.tuneioc.signal.Plane;
import org.tuneioc.spectrum.FoldedSpectrum;

/** A tracker fed by a synthetic beam, and everything that it said. */
final class Run {
    final SyntheticBeam beam;
    final Tracker tracker = new Tracker();
    final List<WindowResult> results = new ArrayList<>();

    PlaneSettings settings = PlaneSettings.defaults(Plane.X);

    private final WindowResult reused = new WindowResult();

    Run(long seed) {
        beam = new SyntheticBeam(seed);
    }

    List<WindowResult> play(int windows) {
        return play(windows, spectrum -> {});
    }

    /** Plays some windows, each changed first, and returns their results. */
    List<WindowResult> play(int windows, Consumer<FoldedSpectrum> change) {
        var played = new ArrayList<WindowResult>();
        for (int i = 0; i < windows; i++) {
            FoldedSpectrum spectrum = beam.next();
            change.accept(spectrum);
            reused.startNanos = spectrum.startNanos;
            reused.endNanos = spectrum.endNanos;
            tracker.update(spectrum, settings, reused);
            var copy = new WindowResult();
            copy.copyFrom(reused);
            played.add(copy);
        }
        results.addAll(played);
        return played;
    }

    WindowResult last() {
        return results.get(results.size() - 1);
    }

    double error(Estimate estimate) {
        return Math.abs(estimate.tune - beam.tuneAt(estimate.timeNanos));
    }

    double meanError(List<Estimate> estimates) {
        return estimates.stream().mapToDouble(this::error).average().orElseThrow();
    }

    static List<Estimate> tracks(List<WindowResult> results) {
        return results.stream().map(result -> result.track).toList();
    }

    static List<Estimate> smooths(List<WindowResult> results) {
        return results.stream()
                .map(result -> result.smooth)
                .filter(smooth -> smooth.present)
                .toList();
    }

    /** All but the times, in a form that compares exactly. */
    static List<Object> numbers(List<WindowResult> results) {
        return results.stream()
                .<Object>flatMap(r -> Stream.of(
                        r.track.tune, r.track.sigma, r.track.reason, r.smooth.tune, r.smooth.sigma, r.tuneSlopePerS))
                .toList();
    }

    static double share(List<Estimate> estimates, Predicate<Estimate> test) {
        return (double) estimates.stream().filter(test).count() / estimates.size();
    }
}
