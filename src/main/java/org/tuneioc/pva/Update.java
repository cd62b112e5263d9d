package org.tuneioc.pva;

import java.util.List;
import org.epics.pvdata.misc.BitSet;
import org.epics.pvdata.monitor.MonitorElement;
import org.epics.pvdata.pv.PVField;
import org.epics.pvdata.pv.PVStructure;
import org.jspecify.annotations.Nullable;
import org.tuneioc.pva.library.Utf8Data;
import org.tuneioc.records.Metadata;
import org.tuneioc.records.Reading;

/** A PV's selected fields, ready to send, and which of them changed since the last time. For one thread at a time. */
final class Update implements MonitorElement {
    private final List<Leaf> leaves;
    private final PVStructure data;
    private final PVField[] fields;
    private final BitSet changed = new BitSet();
    private final BitSet overrun = new BitSet();
    private @Nullable Reading lastReading;
    private @Nullable Metadata lastMetadata;

    Update(Selection selection) {
        leaves = selection.leaves();
        data = Utf8Data.create(selection.structure());
        fields = leaves.stream().map(leaf -> data.getSubField(leaf.path())).toArray(PVField[]::new);
    }

    /** Makes the next {@link #fill} mark every field. */
    void forget() {
        lastReading = null;
        lastMetadata = null;
    }

    /** {@code merged} says that this stands for several updates. Returns whether any selected field changed. */
    boolean fill(Reading reading, Metadata metadata, boolean merged) {
        boolean newSample = !reading.equals(lastReading);
        boolean newAlarm = lastReading == null || !reading.alarm().equals(lastReading.alarm());
        boolean newMetadata = !metadata.equals(lastMetadata);
        lastReading = reading;
        lastMetadata = metadata;
        changed.clear();
        for (int i = 0; i < fields.length; i++) {
            Leaf leaf = leaves.get(i);
            boolean differs = switch (leaf.part()) {
                case SAMPLE -> newSample;
                case ALARM -> newAlarm;
                case METADATA -> newMetadata;
            };
            if (differs) {
                leaf.filler().fill(fields[i], reading, metadata);
                changed.set(fields[i].getFieldOffset());
            }
        }
        overrun.clear();
        if (merged) {
            overrun.or(changed);
        }
        return !changed.isEmpty();
    }

    @Override
    public PVStructure getPVStructure() {
        return data;
    }

    @Override
    public BitSet getChangedBitSet() {
        return changed;
    }

    @Override
    public BitSet getOverrunBitSet() {
        return overrun;
    }
}
