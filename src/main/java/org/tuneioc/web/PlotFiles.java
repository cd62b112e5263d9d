package org.tuneioc.web;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tuneioc.analysis.Plot;
import org.tuneioc.pipeline.Analyses;
import org.tuneioc.records.Client;
import org.tuneioc.records.Pv;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Severity;
import org.tuneioc.records.Value;
import org.tuneioc.text.Words;

/** Each plot of an analysis as CSV, at {@code /PLANE/NAME.csv}. What is INVALID is nan. */
record PlotFiles(Pvs pvs) {
    /** Nothing if there is no such plot, or the client may not read it. */
    Optional<String> find(String path, Client client) {
        for (String plane : pvs.planesInUse()) {
            for (Plot plot :
                    Analyses.ALL.stream().flatMap(kind -> kind.plots().stream()).toList()) {
                if (path.equals("/" + plane + "/" + plot.name() + ".csv")) {
                    List<Pv> sources = plot.columns().stream()
                            .map(column -> pvs.get(plane + ":" + column.pv()))
                            .toList();
                    return Optional.of(sources)
                            .filter(all -> all.stream().allMatch(pv -> pvs.mayRead(pv, client)))
                            .map(all -> csv(
                                    plot,
                                    all.stream()
                                            .map(Pv::read)
                                            .map(PlotFiles::valid)
                                            .toList()));
                }
            }
        }
        return Optional.empty();
    }

    private static String csv(Plot plot, List<double[]> columns) {
        var text = new StringBuilder(plot.columns().stream()
                .map(column -> column.pv().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(",", "", "\n")));
        int rows = columns.get(0).length;
        for (int row = 0; row < rows; row++) {
            for (double[] column : columns) {
                text.append(column.length == rows && Double.isFinite(column[row]) ? Words.number(column[row]) : "nan");
                text.append(',');
            }
            text.setCharAt(text.length() - 1, '\n');
        }
        return text.toString();
    }

    private static double[] valid(Reading reading) {
        return reading.alarm().severity() != Severity.INVALID && reading.value() instanceof Value.Reals reals
                ? reals.values()
                : new double[0];
    }
}
