package org.tuneioc.records;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The EPICS record types that the IOC serves. */
enum RecordType {
    AI,
    AO,
    LONGIN,
    LONGOUT,
    BI,
    BO,
    MBBI,
    MBBO,
    STRINGIN,
    STRINGOUT,
    LSI,
    LSO,
    WAVEFORM,
    AAI,
    AAO;

    boolean isArray() {
        return this == WAVEFORM || this == AAI || this == AAO;
    }

    String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    Set<Field> fields() {
        Set<Field> fields = EnumSet.range(Field.NAME, Field.STAT);
        fields.addAll(
                switch (this) {
                    case AI, AO, LONGIN, LONGOUT -> EnumSet.range(Field.EGU, Field.ADEL);
                    case BI, BO -> EnumSet.range(Field.ZNAM, Field.OSV);
                    case MBBI, MBBO -> EnumSet.range(Field.ZRST, Field.FFSV);
                    case STRINGIN, STRINGOUT -> Set.<Field>of();
                    case LSI, LSO -> Set.of(Field.SIZV);
                    case WAVEFORM, AAI, AAO ->
                        Set.of(Field.EGU, Field.PREC, Field.HOPR, Field.LOPR, Field.FTVL, Field.NELM, Field.NORD);
                });
        boolean output = name().endsWith("O") || name().endsWith("OUT");
        fields.addAll(output ? EnumSet.range(Field.OUT, Field.OMSL) : Set.of(Field.INP));
        if (this == AI || this == LONGIN) {
            fields.removeAll(Set.of(Field.DRVH, Field.DRVL));
        }
        if (this == LONGIN || this == LONGOUT) {
            fields.remove(Field.PREC);
        }
        return fields;
    }
}
