package org.tuneioc.analysis;

import java.util.List;
import java.util.function.Function;

/**
 * Everything that an analysis gives. Its PVs, CSV, metrics and its panel in the page and the report follow from this.
 *
 * @param needsSpectra if not, it is also given the windows whose spectra were left out under load
 */
public record AnalysisKind(
        String name,
        String title,
        Function<Context, Analysis> factory,
        List<Output> outputs,
        List<Table> tables,
        List<Plot> plots,
        boolean needsSpectra) {
    public static AnalysisKind of(String name, String title, Function<Context, Analysis> factory) {
        return new AnalysisKind(name, title, factory, List.of(), List.of(), List.of(), true);
    }

    /** Those of its plots too. */
    public AnalysisKind outputs(Output... all) {
        return new AnalysisKind(name, title, factory, List.of(all), tables, plots, needsSpectra);
    }

    public AnalysisKind tables(Table... all) {
        return new AnalysisKind(name, title, factory, outputs, List.of(all), plots, needsSpectra);
    }

    public AnalysisKind plots(Plot... all) {
        return new AnalysisKind(name, title, factory, outputs, tables, List.of(all), needsSpectra);
    }

    public AnalysisKind alsoWithoutSpectra() {
        return new AnalysisKind(name, title, factory, outputs, tables, plots, false);
    }

    /** The numbers and texts that have a label. */
    public List<Output> listed() {
        return outputs.stream()
                .filter(each -> each.shape() == Output.Shape.NUMBER || each.shape() == Output.Shape.TEXT)
                .filter(each -> !each.label().isEmpty())
                .toList();
    }
}
