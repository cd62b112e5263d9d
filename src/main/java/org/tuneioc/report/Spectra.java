package org.tuneioc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tuneioc.estimator.WindowResult;
import org.tuneioc.spectrum.SpectrumView;
import org.tuneioc.web.Parts;

/** One plane's waterfall: the spectrum of every window at first, and of half as many each time that it fills up. */
final class Spectra {
    static final int MOST_COLUMNS = 800;

    private final String plane;
    private List<String> columns = new ArrayList<>();
    private long stride = 1;
    private long windows;
    private double timeS;

    Spectra(String plane) {
        this.plane = plane;
    }

    boolean wants(WindowResult result) {
        timeS = (result.startNanos + (result.endNanos - result.startNanos) / 2.0) / 1e9;
        return windows++ % stride == 0;
    }

    void add(SpectrumView view) {
        if (view.tunePoints < 2) {
            return;
        }
        if (columns.size() == MOST_COLUMNS) {
            columns = IntStream.range(0, MOST_COLUMNS / 2)
                    .mapToObj(i -> columns.get(2 * i))
                    .collect(Collectors.toCollection(ArrayList::new));
            stride *= 2;
        }
        columns.add(Parts.spectrum(plane, timeS, view.tune, view.ema, view.tunePoints));
    }

    List<String> parts() {
        return columns;
    }
}
