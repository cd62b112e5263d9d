package org.tuneioc.ca.caj;

import com.cosylab.epics.caj.cas.CAJServerContext;
import com.cosylab.epics.caj.impl.CATransportRegistry;
import com.cosylab.epics.caj.impl.CachedByteBufferAllocator;
import gov.aps.jca.CAStatus;
import gov.aps.jca.CAStatusException;
import gov.aps.jca.cas.ProcessVariable;
import gov.aps.jca.cas.ProcessVariableAttachCallback;
import gov.aps.jca.cas.ProcessVariableEventCallback;
import gov.aps.jca.cas.ProcessVariableExistanceCallback;
import gov.aps.jca.cas.ProcessVariableExistanceCompletion;
import gov.aps.jca.cas.Server;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.logging.LogRecord;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.records.Pv;
import org.tuneioc.records.PvDirectory;
import org.tuneioc.text.Words;

/**
 * The library's context, for one connection, so that its channels know the client's address. It is never initialized:
 * that would bind every interface and broadcast beacons, whatever the environment says.
 */
final class CircuitContext extends CAJServerContext implements Server {
    private final PvDirectory directory;
    private final InetAddress peer;

    CircuitContext(PvDirectory directory, InetAddress peer) {
        this.directory = directory;
        this.peer = peer;
        server = this;
        transportRegistry = new CATransportRegistry();
        cachedBufferAllocator = new CachedByteBufferAllocator() {
            /** The stock transport reserves direct memory for a send queue that a {@link Circuit} does not use. */
            @Override
            public ByteBuffer get() {
                return ByteBuffer.allocate(0);
            }
        };
    }

    @Override
    protected void initializeLogger() {
        logger = new DebugLogger();
    }

    @Override
    public ProcessVariableExistanceCompletion processVariableExistanceTest(
            String name, InetSocketAddress client, ProcessVariableExistanceCallback callback) {
        return directory.find(name) == null
                ? ProcessVariableExistanceCompletion.DOES_NOT_EXIST_HERE
                : ProcessVariableExistanceCompletion.EXISTS_HERE;
    }

    @Override
    public ProcessVariable processVariableAttach(
            String name, ProcessVariableEventCallback events, ProcessVariableAttachCallback callback)
            throws CAStatusException {
        Pv pv = directory.find(name);
        if (pv == null) {
            throw new CAStatusException(CAStatus.DEFUNCT, "no such PV");
        }
        return new RecordVariable(directory, pv, peer);
    }

    /** The library warns, with a stack trace, of each thing that a client gets wrong. That must not fill the log. */
    private static final class DebugLogger extends java.util.logging.Logger {
        private static final Logger LOG = LogManager.getLogger(CAJServerContext.class);

        DebugLogger() {
            super(CAJServerContext.class.getName(), null);
        }

        @Override
        public void log(LogRecord record) {
            LOG.debug(() -> Words.printable(record.getMessage() + ": " + record.getThrown()));
        }
    }
}
