package org.tuneioc.cycle;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tuneioc.analysis.Shelf;
import org.tuneioc.signal.Plane;
import org.tuneioc.text.BadInputException;

/** One plane's references, a file for each kind. */
final class References {
    private record Reference(F0Programme programme, Measured curve, int cycles) {}

    private final Plane plane;
    private final Shelf shelf;
    private final Kinds kinds;
    private final Map<Long, Reference> byNumber = new HashMap<>();

    /** Files that could not be read are never replaced. */
    private final Set<String> unreadable = new HashSet<>();

    References(Plane plane, Shelf shelf, Kinds kinds) {
        this.plane = plane;
        this.shelf = shelf;
        this.kinds = kinds;
        for (String name : shelf.names()) {
            if (name.matches(plane + "-(0|[1-9]\\d{0,17})\\.csv")) {
                try {
                    load(Long.parseLong(name.substring(2, name.length() - 4)), new CurveFile(name, shelf.read(name)));
                } catch (BadInputException e) {
                    unreadable.add(name);
                    shelf.complain("a reference is not used: " + e.getMessage());
                }
            }
        }
    }

    /** Null if the kind has none, or its number now stands for another programme. */
    @Nullable
    Measured of(Kind kind) {
        Reference reference = byNumber.get(kind.number);
        return reference != null && kind.programme.isSameAs(reference.programme) ? reference.curve : null;
    }

    /** For how long a cycle is at the energies of its kind's reference. */
    long sharedNanos(Kind kind, F0Programme cycle) {
        Reference reference = byNumber.get(kind.number);
        return reference == null ? 0 : cycle.sharedNanos(reference.programme);
    }

    String state(Kind kind) {
        Reference reference = byNumber.get(kind.number);
        if (reference == null) {
            return unreadable.contains(nameOf(kind)) ? "Its file cannot be read" : "None";
        }
        return of(kind) == null ? "Of another f0 programme" : "Saved, of " + reference.cycles + " cycles";
    }

    void save(Kind kind, F0Programme programme, Measured curve, int cycles) {
        if (unreadable.contains(nameOf(kind))) {
            throw new BadInputException(
                    nameOf(kind) + " could not be read, and is not replaced; move it away and restart the IOC");
        }
        long pinned = kinds.all().stream().filter(each -> each.references > 0).count();
        if (kind.references == 0 && pinned >= Kinds.MAX_WITH_REFERENCE) {
            throw new BadInputException(pinned + " kinds have a reference, which is the limit; clear one first");
        }
        long step = curve.tune().stepNanos;
        int points = curve.tune().values.length;
        double[] hz = programme.hz.on(step, points);
        var text = new StringBuilder(CurveFile.FIRST_LINE)
                .append("# timed = " + (kind.timed ? 1 : 0) + "\n# cycles = " + cycles)
                .append("\n# step_ms = " + step / 1_000_000 + "\n# points = " + points + "\nt_s,f0_hz,q,sigma\n");
        for (int i = 0; i < points; i++) {
            text.append(CurveFile.row(
                    curve.tune().centreNanos(i) / 1e9,
                    Math.rint(hz[i]),
                    Math.rint(curve.tune().values[i] * 1e7) / 1e7,
                    Math.rint(curve.sigma().values[i] * 1e7) / 1e7));
        }
        shelf.write(nameOf(kind), text.toString());
        keep(kind, new Reference(programme, curve, cycles));
    }

    void clear(Kind kind) {
        if (byNumber.containsKey(kind.number)) {
            shelf.remove(nameOf(kind));
            byNumber.remove(kind.number);
            kind.references--;
        }
    }

    private void load(long number, CurveFile file) {
        double stepMs = file.number("step_ms");
        double[] tunes = file.column("q");
        if (!(stepMs >= 1 && stepMs < 1e9) || stepMs != Long.highestOneBit((long) stepMs)) {
            throw file.bad("step_ms must be a power of two");
        }
        if (tunes.length != file.number("points") || tunes.length > Curve.MAX_POINTS) {
            throw file.bad(
                    "it has " + tunes.length + " rows, not the " + file.text("points") + " that it was saved with");
        }
        if (kinds.get(number) == null && kinds.all().size() >= Kinds.MAX_WITH_REFERENCE) {
            throw file.bad("more than " + Kinds.MAX_WITH_REFERENCE + " kinds have a reference");
        }
        long step = ((long) stepMs) * 1_000_000;
        var reference = new Reference(
                new F0Programme(Curve.of(step, file.column("f0_hz"))),
                new Measured(Curve.of(step, tunes), Curve.of(step, file.column("sigma"))),
                (int) file.number("cycles"));
        keep(kinds.restore(number, file.number("timed") != 0, reference.programme), reference);
    }

    private void keep(Kind kind, Reference reference) {
        kind.references += byNumber.put(kind.number, reference) == null ? 1 : 0;
    }

    private String nameOf(Kind kind) {
        return plane + "-" + kind.number + ".csv";
    }
}
