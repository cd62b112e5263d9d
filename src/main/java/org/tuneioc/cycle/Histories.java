package org.tuneioc.cycle;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tuneioc.settings.Parameter;
import org.tuneioc.settings.PlaneSettings;

/** One plane's history of every kind. When memory is short, the kind that has most gives some up. */
final class Histories {
    /** Of all kinds' earlier cycles: 16 MB. */
    static final long MAX_POINTS = 4_000_000;

    final RowStore store = new RowStore();

    private final Map<Long, History> byNumber = new LinkedHashMap<>();

    /** In the order in which they first came. */
    Collection<History> all() {
        return byNumber.values();
    }

    @Nullable
    History of(long number) {
        History history = byNumber.get(number);
        return history == null || history.kind.retired ? null : history;
    }

    History add(Kind kind, Cycle cycle, Sheet sheet, PlaneSettings settings) {
        all().stream().filter(each -> each.kind.retired).forEach(each -> each.stack.clear());
        all().removeIf(each -> each.kind.retired);
        History history = byNumber.computeIfAbsent(kind.number, key -> new History(kind, cycle, store));
        int kept = settings.getInt(Parameter.CYCLE_COUNT);
        history.add(cycle, kept);
        while (all().stream().mapToLong(History::sparePoints).sum() > MAX_POINTS) {
            Collections.max(all(), Comparator.comparingLong(History::sparePoints))
                    .dropOldest();
        }
        history.stack.makeRoom(sheet, kept);
        long room = (long) (settings.get(Parameter.STACK_MEMORY_MB) * 1e6) / RowStore.ROW_BYTES - sheet.rows;
        while (store.used() > Math.max(0, room)) {
            Collections.max(all(), Comparator.comparingInt(each -> each.stack.rowsStored()))
                    .stack
                    .shrink(kept);
        }
        history.stack.add(sheet, cycle.programme().topEndNanos, kept);
        return history;
    }

    void clear() {
        all().forEach(each -> each.stack.clear());
        byNumber.clear();
    }
}
