package org.tuneioc.pva;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.epics.pvaccess.client.ChannelPut;
import org.epics.pvaccess.client.ChannelPutRequester;
import org.epics.pvdata.factory.StatusFactory;
import org.epics.pvdata.misc.BitSet;
import org.epics.pvdata.pv.PVDouble;
import org.epics.pvdata.pv.PVDoubleArray;
import org.epics.pvdata.pv.PVField;
import org.epics.pvdata.pv.PVInt;
import org.epics.pvdata.pv.PVIntArray;
import org.epics.pvdata.pv.PVString;
import org.epics.pvdata.pv.PVStructure;
import org.epics.pvdata.pv.Status;
import org.jspecify.annotations.Nullable;
import org.tuneioc.pva.library.Failure;
import org.tuneioc.records.Value;
import org.tuneioc.records.WriteRefusedException;
import org.tuneioc.text.BadInputException;

/** Writes a PV. Every put is answered exactly once, whatever happens: the client waits for that. */
final class RecordPut extends RecordRequest implements ChannelPut {
    private static final Logger LOG = LogManager.getLogger(RecordPut.class);
    private static final Status OK = StatusFactory.getStatusCreate().getStatusOK();

    private final RecordChannel channel;
    private final Selection selection;
    private final ChannelPutRequester requester;

    RecordPut(RecordChannel channel, Selection selection, ChannelPutRequester requester) {
        super(channel);
        this.channel = channel;
        this.selection = selection;
        this.requester = requester;
    }

    @Override
    public void put(PVStructure data, BitSet marked) {
        var unused = write(data, marked).thenAccept(status -> requester.putDone(status, this));
    }

    /** Clients ask for the present value before they write, for an enum's labels. */
    @Override
    public void get() {
        try {
            channel.checkReadable();
            Update update = channel.read(selection);
            requester.getDone(OK, this, update.getPVStructure(), update.getChangedBitSet());
        } catch (BadInputException e) {
            requester.getDone(new Failure(String.valueOf(e.getMessage())), this, null, null);
        }
    }

    /** Completes once the value is saved. The connection is served meanwhile. */
    private CompletableFuture<Status> write(PVStructure data, BitSet marked) {
        PVField field = data.getSubField("value");
        if (field instanceof PVStructure choice) {
            field = choice.getSubField("index");
        }
        if (field == null || !isMarked(field, marked)) {
            return refuse("no value: only the field 'value' of " + channel.getChannelName()
                    + " can be written; a limit has a channel of its own, such as .HIHI");
        }
        try {
            return channel.write(valueOf(field)).thenApply(saved -> OK);
        } catch (WriteRefusedException e) {
            return refuse(String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            LOG.error("A write to {} failed", channel.getChannelName(), e);
            return refuse("the write to " + channel.getChannelName() + " failed inside the IOC; see its log");
        }
    }

    private static CompletableFuture<Status> refuse(String reason) {
        return CompletableFuture.completedFuture(new Failure(reason));
    }

    private static boolean isMarked(@Nullable PVField field, BitSet marked) {
        return field != null && (marked.get(field.getFieldOffset()) || isMarked(field.getParent(), marked));
    }

    /** Arrays are copied, because the library decodes the next put into the same ones. */
    private static Value valueOf(PVField field) {
        if (field instanceof PVDoubleArray array) {
            return new Value.Reals(IntStream.range(0, array.getLength())
                    .mapToDouble(array.get()::getDouble)
                    .toArray());
        }
        if (field instanceof PVIntArray array) {
            return new Value.Wholes(IntStream.range(0, array.getLength())
                    .map(array.get()::getInt)
                    .toArray());
        }
        if (field instanceof PVString text) {
            return new Value.Text(Objects.requireNonNullElse(text.get(), ""));
        }
        return field instanceof PVInt whole ? new Value.Whole(whole.get()) : new Value.Real(((PVDouble) field).get());
    }
}
