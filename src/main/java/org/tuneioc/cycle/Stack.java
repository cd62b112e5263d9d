package org.tuneioc.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tuneioc.signal.Reason;

/**
 * The spectra of one kind's latest cycles, in layers that are dropped whole, the oldest first. A layer is one cycle
 * while there is room. When there is not, layers are joined, and then their rows.
 */
final class Stack {
    /** So that summing a stack holds up the analyses for a small part of their slack. */
    private static final int MAX_ROWS_STORED = 24_000;

    /** Rows are not joined beyond this: the tune would move too far within one. */
    private static final long COARSEST_STEP_NANOS = 128_000_000;

    private static final class Layer {
        int[] rows = new int[0];
        long stepNanos;
        long topEndNanos;
        int cycles;
        boolean lacksBackground;

        /** For how long it is at the same energy as a cycle whose flat top ends then. */
        long sharedNanos(long otherTopEndNanos) {
            return F0Programme.sharedNanos(topEndNanos, otherTopEndNanos, Sheet.FINEST_STEP_NANOS / 2);
        }
    }

    private final RowStore store;
    private final List<Layer> layers = new ArrayList<>();
    private Sheet.Axis axis = Sheet.Axis.NONE;
    private int rowsStored;

    // Of the latest cycle.
    private Reason[] faults = new Reason[0];
    private long faultStepNanos = 1;
    private double leastWidth;
    private double mostWidth;

    Stack(RowStore store) {
        this.store = store;
    }

    int cycles() {
        return layers.stream().mapToInt(layer -> layer.cycles).sum();
    }

    int rowsStored() {
        return rowsStored;
    }

    Sheet.Axis axis() {
        return axis;
    }

    void clear() {
        while (!layers.isEmpty()) {
            release(layers.remove(0));
        }
    }

    /** Drops what the next cycle replaces. That is all, if it has another axis or the first background. */
    void makeRoom(Sheet next, int kept) {
        if (next.rows == 0) {
            return;
        }
        boolean hasBeam = next.mostWidth > 0;
        if (!next.axis.equals(axis)) {
            clear();
        }
        while (cycles() >= kept
                || (hasBeam && !next.lacksBackground && !layers.isEmpty() && layers.get(0).lacksBackground)) {
            release(layers.remove(0));
        }
    }

    /** After {@link #makeRoom}. */
    void add(Sheet sheet, long topEndNanos, int kept) {
        if (sheet.rows == 0) {
            return;
        }
        axis = sheet.axis;
        if (sheet.rows * sheet.stepNanos >= faults.length * faultStepNanos || layers.isEmpty()) {
            faults = Arrays.copyOf(sheet.faults, sheet.rows);
            faultStepNanos = sheet.stepNanos;
        }
        if (sheet.mostWidth > 0) {
            leastWidth = sheet.leastWidth;
            mostWidth = sheet.mostWidth;
        }
        var layer = new Layer();
        layer.stepNanos = sheet.stepNanos;
        layer.topEndNanos = topEndNanos;
        layer.cycles = 1;
        layer.lacksBackground = sheet.lacksBackground;
        layer.rows = new int[sheet.rows];
        Arrays.setAll(layer.rows, row -> put(sheet.excess[row], sheet.looks[row]));
        layers.add(layer);
        while (rowsStored > MAX_ROWS_STORED) {
            shrink(kept);
        }
    }

    /** Gives up some memory. It keeps the resolution in time for as long as that leaves two layers. */
    void shrink(int kept) {
        int pair = -1;
        int fewest = (kept + 1) / 2 + 1;
        int finest = 0;
        for (int i = 0; i < layers.size(); i++) {
            if (i > 0 && layers.get(i - 1).cycles + layers.get(i).cycles < fewest) {
                pair = i - 1;
                fewest = layers.get(pair).cycles + layers.get(i).cycles;
            }
            finest = layers.get(i).stepNanos < layers.get(finest).stepNanos ? i : finest;
        }
        if (pair >= 0) {
            List<Layer> both = layers.subList(pair, pair + 2);
            join(both, Math.max(both.get(0).stepNanos, both.get(1).stepNanos));
        } else if (layers.get(finest).stepNanos < COARSEST_STEP_NANOS && layers.get(finest).rows.length > 32) {
            join(layers.subList(finest, finest + 1), 2 * layers.get(finest).stepNanos);
        } else {
            release(layers.remove(0));
        }
    }

    /** Fills a sheet with the sum, as far as each cycle's energy is that of one whose flat top ends then. */
    void sum(long topEndNanos, Sheet sheet) {
        sheet.clear();
        sheet.axis = axis;
        sheet.leastWidth = leastWidth;
        sheet.mostWidth = mostWidth;
        for (Layer layer : layers) {
            sheet.stepNanos = Math.max(sheet.stepNanos, layer.stepNanos);
            sheet.lacksBackground |= layer.lacksBackground;
        }
        sheet.extend(rowsOf(layers, sheet.stepNanos));
        for (int row = 0; row < sheet.rows; row++) {
            long from = row * sheet.stepNanos;
            addTo(layers, topEndNanos, from, from + sheet.stepNanos, sheet.excess[row], sheet.looks[row]);
            sheet.faults[row] =
                    from / faultStepNanos < faults.length ? faults[(int) (from / faultStepNanos)] : Reason.NO_DATA;
        }
    }

    /** Adds some cells of the rows that touch this time. */
    void addTo(long fromNanos, long toNanos, float[] excess, float[] looks, int fromCell, int toCell) {
        for (Layer layer : layers) {
            for (long row = fromNanos / layer.stepNanos;
                    row < layer.rows.length && row * layer.stepNanos < toNanos;
                    row++) {
                store.addTo(layer.rows[(int) row], excess, looks, fromCell, toCell);
            }
        }
    }

    private void addTo(List<Layer> some, long topEndNanos, long from, long to, float[] excess, float[] looks) {
        for (Layer layer : some) {
            long end = Math.min(layer.rows.length, Math.min(to, layer.sharedNanos(topEndNanos)) / layer.stepNanos);
            for (long row = from / layer.stepNanos; row < end; row++) {
                store.addTo(layer.rows[(int) row], excess, looks, 0, axis.cells());
            }
        }
    }

    /** Replaces neighbours by their sum. Each row is freed before its successor is stored. */
    private void join(List<Layer> some, long stepNanos) {
        var joined = new Layer();
        joined.stepNanos = stepNanos;
        joined.topEndNanos = some.get(some.size() - 1).topEndNanos;
        joined.rows = new int[rowsOf(some, stepNanos)];
        float[] excess = new float[Sheet.MAX_CELLS];
        float[] looks = new float[Sheet.MAX_CELLS];
        for (int row = 0; row < joined.rows.length; row++) {
            Arrays.fill(excess, 0);
            Arrays.fill(looks, 0);
            addTo(some, joined.topEndNanos, row * stepNanos, (row + 1) * stepNanos, excess, looks);
            for (Layer layer : some) {
                int group = (int) (stepNanos / layer.stepNanos);
                release(layer, row * group, (row + 1) * group);
            }
            joined.rows[row] = put(excess, looks);
        }
        for (Layer layer : some) {
            joined.cycles += layer.cycles;
            joined.lacksBackground |= layer.lacksBackground;
        }
        some.clear();
        some.add(joined);
    }

    private static int rowsOf(List<Layer> some, long stepNanos) {
        return some.stream()
                .mapToInt(layer -> (int) ((layer.rows.length * layer.stepNanos + stepNanos - 1) / stepNanos))
                .max()
                .orElse(0);
    }

    private int put(float[] excess, float[] looks) {
        int row = store.put(excess, looks);
        rowsStored += row == RowStore.NONE ? 0 : 1;
        return row;
    }

    private void release(Layer layer) {
        release(layer, 0, layer.rows.length);
    }

    private void release(Layer layer, int from, int to) {
        for (int row = from; row < Math.min(to, layer.rows.length); row++) {
            rowsStored -= layer.rows[row] == RowStore.NONE ? 0 : 1;
            store.release(layer.rows[row]);
        }
    }
}
