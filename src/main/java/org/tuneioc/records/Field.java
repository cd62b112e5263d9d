package org.tuneioc.records;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tuneioc.text.BadInputException;
import org.tuneioc.text.Numbers;
import org.tuneioc.text.Words;

/** The record fields that the IOC knows, other than VAL. */
enum Field {
    NAME(Kind.TEXT),
    RTYP(Kind.TEXT),
    DESC(Kind.TEXT),
    ASG(Kind.TEXT),
    DTYP(Kind.TEXT),
    SCAN(Kind.SCAN_MENU),
    PINI(Kind.START_MENU),
    PHAS(Kind.WHOLE),
    PRIO(Kind.PRIORITY_MENU),
    PROC(Kind.WHOLE),
    DISP(Kind.WHOLE),
    EVNT(Kind.TEXT),
    FLNK(Kind.TEXT),
    SDIS(Kind.TEXT),
    DISA(Kind.WHOLE),
    DISV(Kind.WHOLE),
    PACT(Kind.WHOLE),
    TPRO(Kind.WHOLE),
    TSE(Kind.WHOLE),
    ACKS(Kind.SEVERITY),
    ACKT(Kind.YES_NO),
    UDF(Kind.WHOLE),
    AMSG(Kind.TEXT),
    SEVR(Kind.SEVERITY),
    STAT(Kind.STATUS_MENU),
    INP(Kind.TEXT),
    OUT(Kind.TEXT),
    DOL(Kind.TEXT),
    OMSL(Kind.OUTPUT_MENU),
    EGU(Kind.TEXT),
    PREC(Kind.WHOLE),
    HOPR(Kind.REAL),
    LOPR(Kind.REAL),
    DRVH(Kind.REAL),
    DRVL(Kind.REAL),
    HIHI(Kind.REAL),
    HIGH(Kind.REAL),
    LOW(Kind.REAL),
    LOLO(Kind.REAL),
    HHSV(Kind.SEVERITY),
    HSV(Kind.SEVERITY),
    LSV(Kind.SEVERITY),
    LLSV(Kind.SEVERITY),
    HYST(Kind.REAL),
    MDEL(Kind.REAL),
    ADEL(Kind.REAL),
    FTVL(Kind.ELEMENT_MENU),
    NELM(Kind.WHOLE),
    NORD(Kind.WHOLE),
    SIZV(Kind.WHOLE),
    ZNAM(Kind.TEXT),
    ONAM(Kind.TEXT),
    ZSV(Kind.SEVERITY),
    OSV(Kind.SEVERITY),
    ZRST(Kind.TEXT),
    ONST(Kind.TEXT),
    TWST(Kind.TEXT),
    THST(Kind.TEXT),
    FRST(Kind.TEXT),
    FVST(Kind.TEXT),
    SXST(Kind.TEXT),
    SVST(Kind.TEXT),
    EIST(Kind.TEXT),
    NIST(Kind.TEXT),
    TEST(Kind.TEXT),
    ELST(Kind.TEXT),
    TVST(Kind.TEXT),
    TTST(Kind.TEXT),
    FTST(Kind.TEXT),
    FFST(Kind.TEXT),
    ZRVL(Kind.WHOLE),
    ONVL(Kind.WHOLE),
    TWVL(Kind.WHOLE),
    THVL(Kind.WHOLE),
    FRVL(Kind.WHOLE),
    FVVL(Kind.WHOLE),
    SXVL(Kind.WHOLE),
    SVVL(Kind.WHOLE),
    EIVL(Kind.WHOLE),
    NIVL(Kind.WHOLE),
    TEVL(Kind.WHOLE),
    ELVL(Kind.WHOLE),
    TVVL(Kind.WHOLE),
    TTVL(Kind.WHOLE),
    FFVL(Kind.WHOLE),
    ZRSV(Kind.SEVERITY),
    ONSV(Kind.SEVERITY),
    TWSV(Kind.SEVERITY),
    THSV(Kind.SEVERITY),
    FRSV(Kind.SEVERITY),
    FVSV(Kind.SEVERITY),
    SXSV(Kind.SEVERITY),
    SVSV(Kind.SEVERITY),
    EISV(Kind.SEVERITY),
    NISV(Kind.SEVERITY),
    TESV(Kind.SEVERITY),
    ELSV(Kind.SEVERITY),
    TVSV(Kind.SEVERITY),
    TTSV(Kind.SEVERITY),
    FTSV(Kind.SEVERITY),
    FFSV(Kind.SEVERITY);

    /** The labels of an mbbi or mbbo record's states, in order. */
    static final List<Field> STATE_LABELS = List.copyOf(EnumSet.range(ZRST, FFST));

    static final List<Field> STATE_SEVERITIES = List.copyOf(EnumSet.range(ZRSV, FFSV));

    /** Those that the IOC sets, and a file cannot. */
    static final Set<Field> DERIVED = Set.of(NAME, RTYP, UDF, AMSG, SEVR, STAT, NORD);

    /** Those of links and of processing, which the IOC does not do. They keep the values of an idle record. */
    static final Set<Field> IDLE =
            Set.of(PROC, EVNT, FLNK, SDIS, DISA, DISV, PACT, TPRO, TSE, ACKS, ACKT, INP, OUT, DOL, OMSL);

    /** What a client may set on any record: how it is shown, and when it alarms and posts. */
    private static final Set<Field> ADJUSTABLE = Stream.of(
                    Set.of(DESC, DISP, ZSV, OSV), EnumSet.range(EGU, LOPR), EnumSet.range(HIHI, ADEL), STATE_SEVERITIES)
            .flatMap(Collection::stream)
            .collect(Collectors.toUnmodifiableSet());

    enum Kind {
        TEXT,
        REAL,
        WHOLE,
        SEVERITY,
        SCAN_MENU,
        START_MENU,
        PRIORITY_MENU,
        OUTPUT_MENU,
        YES_NO,
        STATUS_MENU,
        ELEMENT_MENU
    }

    private final Kind kind;

    Field(Kind kind) {
        this.kind = kind;
    }

    ValueType type() {
        return switch (kind) {
            case TEXT -> ValueType.STRING;
            case REAL -> ValueType.DOUBLE;
            case WHOLE -> ValueType.INT;
            default -> ValueType.ENUM;
        };
    }

    /** The choices of a menu field, in EPICS' order. */
    List<String> menu() {
        String choices = switch (kind) {
            case SEVERITY -> "NO_ALARM,MINOR,MAJOR,INVALID";
            case SCAN_MENU ->
                "Passive,Event,I/O Intr,10 second,5 second,2 second,1 second,.5 second,.2 second,.1 second";
            case START_MENU -> "NO,YES,RUN,RUNNING,PAUSE,PAUSED";
            case PRIORITY_MENU -> "LOW,MEDIUM,HIGH";
            case OUTPUT_MENU -> "supervisory,closed_loop";
            case YES_NO -> "NO,YES";
            case STATUS_MENU ->
                "NO_ALARM,READ,WRITE,HIHI,HIGH,LOLO,LOW,STATE,COS,COMM,TIMEOUT,HWLIMIT,CALC,SCAN,LINK,SOFT,"
                        + "BAD_SUB,UDF";
            case ELEMENT_MENU -> "STRING,CHAR,UCHAR,SHORT,USHORT,LONG,ULONG,INT64,UINT64,FLOAT,DOUBLE,ENUM";
            default -> "";
        };
        return choices.isEmpty() ? List.of() : List.of(choices.split(","));
    }

    /** The IOC's code gives its own records' states their meaning, and the database sets their drive limits. */
    boolean adjustable(boolean softRecord) {
        return ADJUSTABLE.contains(this) || (softRecord && (this == DRVH || this == DRVL || isLabel()));
    }

    /** The most bytes of a text field, as in a C IOC. */
    int longestText() {
        if (this == NAME) {
            return 60;
        }
        if (this == EGU) {
            return 15;
        }
        return isLabel() ? 25 : 40;
    }

    Value initial() {
        return switch (kind) {
            case TEXT -> new Value.Text("");
            case REAL -> new Value.Real(0);
            default -> new Value.Whole(this == DISV || this == ACKT ? 1 : 0);
        };
    }

    /** The value that a database file spells so. */
    Value parse(String text) {
        return switch (kind) {
            case TEXT -> {
                if (text.getBytes(StandardCharsets.UTF_8).length > longestText()) {
                    throw new BadInputException(
                            this + " " + Words.quote(text) + " is too long; shorten it to " + longestText() + " bytes");
                }
                if (text.indexOf('\uFFFD') >= 0) {
                    throw new BadInputException(this + " is not valid UTF-8; save the file as UTF-8");
                }
                yield new Value.Text(text);
            }
            case REAL -> new Value.Real(text.isBlank() ? 0 : Numbers.parse(name(), text));
            case WHOLE -> {
                int most = name().endsWith("VL") ? Integer.MAX_VALUE : 1 << 20;
                double number = text.isBlank() ? 0 : Conversions.number(name(), text);
                if (number != (int) number || number < 0 || number > most) {
                    throw new BadInputException(this + " must be a whole number from 0 to " + most + ", not " + text);
                }
                // As in a C IOC, a size of 0 is the smallest.
                yield new Value.Whole(Math.max((int) number, this == NELM ? 1 : this == SIZV && number == 0 ? 16 : 0));
            }
            default -> new Value.Whole(choice(text.strip()));
        };
    }

    private int choice(String text) {
        if (text.matches("\\d{1,2}") && Integer.parseInt(text) < menu().size()) {
            return Integer.parseInt(text);
        }
        return text.isEmpty() ? 0 : menu().indexOf(Words.choose(name() + " value", text, menu()));
    }

    private boolean isLabel() {
        return this == ZNAM || this == ONAM || STATE_LABELS.contains(this);
    }
}
