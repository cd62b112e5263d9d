package org.tuneioc.ca;

import com.cosylab.epics.caj.impl.DBREncoder;
import gov.aps.jca.dbr.ACK;
import gov.aps.jca.dbr.CTRL;
import gov.aps.jca.dbr.DBR;
import gov.aps.jca.dbr.DBRType;
import gov.aps.jca.dbr.GR;
import gov.aps.jca.dbr.LABELS;
import gov.aps.jca.dbr.PRECISION;
import gov.aps.jca.dbr.STS;
import gov.aps.jca.dbr.TIME;
import gov.aps.jca.dbr.TimeStamp;
import java.nio.ByteBuffer;
import org.tuneioc.records.Metadata;
import org.tuneioc.records.Reading;

/** What a DBR type has before its value: alarm, time, units, limits and labels. For one thread at a time. */
final class DbrPrefix {
    private static final long EPICS_EPOCH_SECONDS = 631_152_000;
    private static final long SECOND_NANOS = 1_000_000_000;
    private static final int UNITS_BYTES = 8;
    private static final int LABEL_BYTES = 26;
    private static final int MOST_LABELS = 16;

    private final short type;
    private final Element element;
    private final DBR dbr;
    private final int bytes;

    DbrPrefix(short type, Element element) {
        this.type = type;
        this.element = element;
        dbr = DBRType.forValue(type).newInstance(1);
        bytes = DBREncoder.calculatePayloadSize(type, 1, dbr.getValue()) - element.bytes();
    }

    int bytes() {
        return bytes;
    }

    /** The buffer needs zeroed room for one element more. */
    void put(ByteBuffer to, Reading reading, Metadata metadata) {
        if (dbr instanceof STS status) {
            status.setStatus(reading.alarm().status().code());
            status.setSeverity(reading.alarm().severity().code());
        }
        if (dbr instanceof TIME time) {
            long nanos = Math.max(0, reading.timeNanos() - EPICS_EPOCH_SECONDS * SECOND_NANOS);
            time.setTimeStamp(new TimeStamp(nanos / SECOND_NANOS, nanos % SECOND_NANOS));
        }
        if (dbr instanceof ACK acknowledgement) {
            acknowledgement.setAckT(false);
            acknowledgement.setAckS(gov.aps.jca.dbr.Severity.NO_ALARM);
        }
        if (dbr instanceof GR graphic) {
            setLimits(graphic, metadata);
        }
        int start = to.position();
        DBREncoder.insertPayload(to, type, 1, dbr);
        to.position(start + bytes);
        // The library takes a text's characters for its bytes, which shifts the fields after it, so texts go in here.
        if (dbr instanceof GR) {
            Element.putText(to, start + (dbr instanceof PRECISION ? 8 : 4), UNITS_BYTES, metadata.units());
        }
        if (dbr instanceof LABELS) {
            int count = Math.min(metadata.labels().size(), MOST_LABELS);
            to.putShort(start + 4, (short) count);
            for (int i = 0; i < count; i++) {
                Element.putText(
                        to,
                        start + 6 + i * LABEL_BYTES,
                        LABEL_BYTES,
                        metadata.labels().get(i));
            }
        }
    }

    private void setLimits(GR graphic, Metadata metadata) {
        graphic.setUnits("");
        graphic.setLowerDispLimit(element.clamp(metadata.display().low()));
        graphic.setUpperDispLimit(element.clamp(metadata.display().high()));
        graphic.setLowerWarningLimit(element.clamp(metadata.warning().low()));
        graphic.setUpperWarningLimit(element.clamp(metadata.warning().high()));
        graphic.setLowerAlarmLimit(element.clamp(metadata.alarm().low()));
        graphic.setUpperAlarmLimit(element.clamp(metadata.alarm().high()));
        if (graphic instanceof PRECISION precision) {
            precision.setPrecision((short) metadata.precision());
        }
        if (graphic instanceof CTRL control) {
            control.setLowerCtrlLimit(element.clamp(metadata.control().low()));
            control.setUpperCtrlLimit(element.clamp(metadata.control().high()));
        }
    }
}
