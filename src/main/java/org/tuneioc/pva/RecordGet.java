package org.tuneioc.pva;

import org.epics.pvaccess.client.ChannelGet;
import org.epics.pvaccess.client.ChannelGetRequester;
import org.epics.pvdata.factory.StatusFactory;
import org.tuneioc.pva.library.Failure;
import org.tuneioc.text.BadInputException;

/** Reads a PV. The right to do so may have gone since the request was admitted. */
final class RecordGet extends RecordRequest implements ChannelGet {
    private final RecordChannel channel;
    private final Selection selection;
    private final ChannelGetRequester requester;

    RecordGet(RecordChannel channel, Selection selection, ChannelGetRequester requester) {
        super(channel);
        this.channel = channel;
        this.selection = selection;
        this.requester = requester;
    }

    @Override
    public void get() {
        try {
            channel.checkReadable();
        } catch (BadInputException e) {
            requester.getDone(new Failure(String.valueOf(e.getMessage())), this, null, null);
            return;
        }
        Update update = channel.read(selection);
        requester.getDone(
                StatusFactory.getStatusCreate().getStatusOK(),
                this,
                update.getPVStructure(),
                update.getChangedBitSet());
    }
}
