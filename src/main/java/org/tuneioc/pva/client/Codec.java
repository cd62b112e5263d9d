package org.tuneioc.pva.client;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.epics.pvaccess.impl.remote.IntrospectionRegistry;
import org.epics.pvdata.misc.BitSet;
import org.epics.pvdata.pv.DeserializableControl;
import org.epics.pvdata.pv.Field;
import org.epics.pvdata.pv.PVStructure;
import org.epics.pvdata.pv.Serializable;
import org.epics.pvdata.pv.SerializableControl;
import org.epics.pvdata.pv.Structure;
import org.tuneioc.pva.library.SizeCheck;
import org.tuneioc.pva.library.Utf8Data;
import org.tuneioc.pva.wire.Message;
import org.tuneioc.pva.wire.MessageBuilder;
import org.tuneioc.text.BadInputException;

/** Lets pvData read and write the whole messages of one connection. */
final class Codec implements DeserializableControl, SerializableControl {
    private static final int LONGEST_BYTES = 1 << 16;

    private final IntrospectionRegistry serverTypes = new IntrospectionRegistry();
    private ByteBuffer reading = ByteBuffer.allocate(0);

    MessageBuilder write(MessageBuilder message, Serializable... items) {
        ByteBuffer buffer = message.room(LONGEST_BYTES);
        for (Serializable item : items) {
            item.serialize(buffer, this);
        }
        return message;
    }

    /** Reads a type, and makes empty data of it. */
    PVStructure readType(ByteBuffer payload) {
        return Utf8Data.create((Structure) cachedDeserialize(payload));
    }

    /** Reads a change mask, and the fields that it marks. */
    void readChanges(ByteBuffer payload, PVStructure data) {
        if (SizeCheck.covers(data.getStructure())) {
            SizeCheck.marked(data.getStructure(), payload.duplicate().order(payload.order()));
        }
        data.deserialize(payload, this, readMask(payload));
    }

    BitSet readMask(ByteBuffer payload) {
        reading = payload;
        Message.size(payload.duplicate().order(payload.order()));
        var mask = new BitSet();
        mask.deserialize(payload, this);
        return mask;
    }

    @Override
    public Field cachedDeserialize(ByteBuffer buffer) {
        reading = buffer;
        return serverTypes.deserialize(buffer, this);
    }

    @Override
    public void cachedSerialize(Field type, ByteBuffer buffer) {
        type.serialize(buffer, this);
    }

    @Override
    public void ensureData(int size) {
        if (reading.remaining() < size) {
            throw new BufferUnderflowException();
        }
    }

    @Override
    public void flushSerializeBuffer() {
        throw new BadInputException("the value is too long; give at most " + LONGEST_BYTES + " bytes");
    }

    @Override
    public void ensureBuffer(int size) {}

    @Override
    public void alignData(int alignment) {}

    @Override
    public void alignBuffer(int alignment) {}
}
