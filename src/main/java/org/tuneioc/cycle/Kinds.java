package org.tuneioc.cycle;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tuneioc.signal.SampleBlock;

/** The kinds of cycle. Both planes ask it about every cycle, and so give a kind the same number. */
final class Kinds {
    /** Beyond this, the kind without a reference that was played longest ago is forgotten. */
    static final int MAX_KINDS = 512;

    static final int MAX_WITH_REFERENCE = 400;

    /** By number, the one played longest ago first. */
    private final Map<Long, Kind> kinds = new LinkedHashMap<>();

    private long nextNumber;

    Collection<Kind> all() {
        return kinds.values();
    }

    @Nullable
    Kind get(long number) {
        return kinds.get(number);
    }

    /** A kind that a saved reference describes, so that it keeps its number. */
    Kind restore(long number, boolean timed, F0Programme programme) {
        return kinds.computeIfAbsent(number, key -> new Kind(number, timed, programme, false));
    }

    /** The kind of a cycle. Null if it was cut off before that showed. */
    @Nullable
    Kind recognise(long cycleId, F0Programme programme, boolean whole) {
        Kind kind = cycleId == SampleBlock.NO_CYCLE_ID
                ? byProgramme(programme, whole)
                : byNumber(cycleId, programme, whole);
        if (kind == null) {
            return null;
        }
        if (!kind.seenWhole && (whole || programme.hz.spanNanos() > kind.programme.hz.spanNanos())) {
            kind.programme = programme;
            kind.seenWhole = whole;
        }
        Kind before = kinds.remove(kind.number);
        if (before != null && before != kind) {
            before.retired = true;
            kind.references = before.references;
        }
        kinds.put(kind.number, kind);
        if (kinds.size() > MAX_KINDS) {
            Kind oldest = kinds.values().stream()
                    .filter(each -> each.references == 0)
                    .findFirst()
                    .orElse(kind);
            oldest.retired = true;
            kinds.remove(oldest.number);
        }
        return kind;
    }

    /** Whether a cycle with holes in it is as long as a known kind, and so hides no other cycle's start. */
    boolean explains(long cycleId, F0Programme programme) {
        return kinds.values().stream()
                .filter(kind -> kind.seenWhole && (kind.timed ? kind.number == cycleId : cycleId < 0))
                .anyMatch(kind -> programme.hz.spanNanos() < 1.1 * kind.programme.hz.spanNanos()
                        && programme.isSameAs(kind.programme));
    }

    /** Energies are never mixed, even if the timing system gives them one number. */
    private Kind byNumber(long number, F0Programme programme, boolean whole) {
        Kind known = kinds.get(number);
        boolean fits = known != null
                && known.timed
                && (programme.isSameAs(known.programme) || (!whole && programme.isStartOf(known.programme)));
        return known != null && fits ? known : new Kind(number, true, programme, whole);
    }

    private @Nullable Kind byProgramme(F0Programme programme, boolean whole) {
        if (!whole
                && untimed()
                        .anyMatch(kind -> !programme.hasTopOf(kind.programme) && programme.isStartOf(kind.programme))) {
            return null;
        }
        return untimed()
                .filter(kind -> programme.isSameAs(kind.programme))
                .min(Comparator.comparingDouble(kind -> Math.abs(kind.programme.topHz - programme.topHz)))
                .orElseGet(() -> new Kind(numberFor(programme), false, programme, whole));
    }

    /** That of a kind which was only this one's beginning, or else a new one. */
    private long numberFor(F0Programme programme) {
        while (kinds.containsKey(nextNumber)) {
            nextNumber++;
        }
        return untimed()
                .filter(kind -> !kind.seenWhole && kind.references == 0 && kind.programme.isStartOf(programme))
                .mapToLong(kind -> kind.number)
                .findFirst()
                .orElse(nextNumber);
    }

    private Stream<Kind> untimed() {
        return kinds.values().stream().filter(kind -> !kind.timed);
    }
}
