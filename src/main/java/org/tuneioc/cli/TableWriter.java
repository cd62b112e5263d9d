package org.tuneioc.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tuneioc.analysis.AnalysisKind;
import org.tuneioc.analysis.Outlet;
import org.tuneioc.analysis.Table;
import org.tuneioc.pipeline.Analyses;
import org.tuneioc.text.Words;

/** The CSV of one analysis' table. It has its header even if it has no rows. */
final class TableWriter implements Outlet {
    private final Table table;
    private final PrintWriter out;
    private long rows;

    /** The name is one of {@link #names}. */
    TableWriter(String name, PrintWriter out) {
        table = tables().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
        this.out = out;
    }

    static List<String> names() {
        return tables().map(Table::name).toList();
    }

    boolean isOf(AnalysisKind kind) {
        return kind.tables().contains(table);
    }

    void begin() {
        out.print(String.join(",", table.columns()) + "\n");
    }

    long rows() {
        return rows;
    }

    @Override
    public void row(Table of, Object... cells) {
        if (cells.length != of.columns().size()) {
            throw new IllegalArgumentException(cells.length + " cells for the columns " + of.columns());
        }
        if (of.equals(table)) {
            rows++;
            out.print(Stream.of(cells).map(TableWriter::cell).collect(Collectors.joining(",", "", "\n")));
        }
    }

    private static String cell(Object cell) {
        if (cell instanceof Float single && Float.isFinite(single)) {
            return Words.number(Double.parseDouble(single.toString()));
        }
        if (cell instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? Words.number(number.doubleValue()) : "nan";
        }
        if (cell instanceof Boolean flag) {
            return flag ? "1" : "0";
        }
        return cell instanceof Enum<?> word ? word.name().toLowerCase(Locale.ROOT) : cell.toString();
    }

    private static Stream<Table> tables() {
        return Analyses.ALL.stream().flatMap(kind -> kind.tables().stream());
    }
}
