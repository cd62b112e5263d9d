package org.tuneioc.ca;

import com.cosylab.epics.caj.impl.requests.AbstractCARequest;
import gov.aps.jca.CAStatus;
import gov.aps.jca.CAStatusException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.tuneioc.records.Metadata;
import org.tuneioc.records.Pv;
import org.tuneioc.records.Reading;
import org.tuneioc.records.Value;
import org.tuneioc.records.ValueType;
import org.tuneioc.text.BadInputException;

/** Answers one get or one monitor, in the type and count that it asked for. For one thread at a time. */
final class Reply {
    static final short PUT_ACKT = 35;
    static final short STSACK_STRING = 37;
    static final short CLASS_NAME = 38;

    /** From this minor version on, a client expects updates of any length. */
    private static final int VARIABLE_LENGTH_REVISION = 13;

    /** The Archiver Appliance takes a shorter array for a scalar, and drops it as a change of type. */
    private static final int SHORTEST_ARRAY = 2;

    private final short command;
    private final short type;
    private final int wantedCount;
    private final boolean unpadded;
    private final int id;
    private final Pv pv;
    private final Element element;
    private final DbrPrefix prefix;

    Reply(Message request, Pv pv, int clientRevision) throws CAStatusException {
        command = request.command();
        type = request.type();
        wantedCount = request.count();
        // Phoebus and the archiver monitor with the full count, and would take a C IOC's zeros for data.
        unpadded = command == Commands.EVENT_ADD
                && clientRevision >= VARIABLE_LENGTH_REVISION
                && wantedCount == pv.capacity()
                && wantedCount > SHORTEST_ARRAY
                && pv.type() != ValueType.CHARS;
        id = request.parameter2();
        this.pv = pv;
        if (type < 0 || type > CLASS_NAME || (type >= PUT_ACKT && type < STSACK_STRING)) {
            throw new CAStatusException(CAStatus.BADTYPE, "no such type to read: " + type);
        }
        if (wantedCount < 0 || wantedCount > pv.capacity()) {
            throw new CAStatusException(CAStatus.BADCOUNT, pv.name() + " has at most " + pv.capacity() + " elements");
        }
        element = type < PUT_ACKT ? Element.BY_CODE.get(type % Element.BY_CODE.size()) : Element.STRING;
        prefix = new DbrPrefix(type == CLASS_NAME ? 0 : type, element);
    }

    /** The payload is not empty, since an empty update means that the monitor has ended. */
    static ByteBuffer failure(short command, short type, int id, CAStatus status) {
        var message = ByteBuffer.allocate(Message.HEADER_BYTES + 8);
        return AbstractCARequest.insertCAHeader(null, message, command, 8, type, 0, status.getStatusCode(), id)
                .clear();
    }

    /** With the outbox's lock held. A count of 0 asks for the present length; a longer one is filled with zeros. */
    void send(Outbox outbox, Reading reading, Metadata metadata) throws IOException {
        Value value;
        try {
            value = Elements.of(reading.value(), pv.type(), element);
        } catch (BadInputException notANumber) {
            outbox.add(failure(command, type, id, CAStatus.GETFAIL));
            return;
        }
        int length = Elements.length(value);
        int count = wantedCount == 0 ? length : wantedCount;
        int filled = Math.min(count, length);
        if (unpadded) {
            count = Math.max(filled, SHORTEST_ARRAY);
            filled = length == 0 ? 0 : count;
        }
        int size = AbstractCARequest.calculateAlignedSize(8, prefix.bytes() + Math.max(count, 1) * element.bytes());
        ByteBuffer to = outbox.room(Message.LONG_HEADER_BYTES + prefix.bytes() + element.bytes());
        AbstractCARequest.insertCAHeader(null, to, command, size, type, count, CAStatus.NORMAL.getStatusCode(), id);
        prefix.put(to, reading, metadata);
        for (int done = 0; done < filled; ) {
            int end = Math.min(filled, done + 512);
            to = outbox.room((end - done) * element.bytes());
            for (; done < end; done++) {
                putElement(to, value, Math.min(done, length - 1), metadata);
            }
        }
        for (int zeros = size - prefix.bytes() - filled * element.bytes(); zeros > 0; zeros -= 4096) {
            int part = Math.min(zeros, 4096);
            to = outbox.room(part);
            to.position(to.position() + part);
        }
    }

    private void putElement(ByteBuffer to, Value value, int index, Metadata metadata) {
        if (element == Element.STRING) {
            Element.putText(to, to.position(), element.bytes(), Elements.text(value, index, metadata));
            to.position(to.position() + element.bytes());
        } else {
            element.put(to, Elements.number(value, index));
        }
    }
}
