package org.tuneioc.pva.library;

import java.nio.ByteBuffer;
import org.epics.pvdata.pv.DeserializableControl;
import org.epics.pvdata.pv.SerializableControl;
import org.epics.pvdata.pv.Status;

/** An error status. The library's own has a null stack dump, which core-pva cannot decode, so that it times out. */
public record Failure(String reason) implements Status {
    @Override
    public StatusType getType() {
        return StatusType.ERROR;
    }

    @Override
    public String getMessage() {
        return reason;
    }

    @Override
    public String getStackDump() {
        return "";
    }

    @Override
    public boolean isOK() {
        return false;
    }

    @Override
    public boolean isSuccess() {
        return false;
    }

    @Override
    public void serialize(ByteBuffer buffer, SerializableControl control) {
        control.ensureBuffer(1);
        buffer.put((byte) getType().ordinal());
        Utf8Data.write(reason, buffer, control);
        Utf8Data.write(getStackDump(), buffer, control);
    }

    @Override
    public void deserialize(ByteBuffer buffer, DeserializableControl control) {
        throw new UnsupportedOperationException("a failure is only sent");
    }
}
