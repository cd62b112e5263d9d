package org.tuneioc.pva.library;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.epics.pvaccess.client.ChannelProvider;
import org.epics.pvaccess.impl.remote.TransportRegistry;
import org.epics.pvaccess.impl.security.NoSecurityPlugin;
import org.epics.pvaccess.plugins.SecurityPlugin;
import org.epics.pvaccess.server.impl.remote.ServerContextImpl;
import org.tuneioc.text.Words;

/**
 * The library's server, never initialised, so that it opens no socket and starts no thread. Each connection has its
 * own, because that is the only way for a provider to know its client.
 */
final class ConnectionContext extends ServerContextImpl {
    static final String CA_LOGIN = "ca";
    private static final Logger LOG = LogManager.getLogger(ConnectionContext.class);

    ConnectionContext() {
        transportRegistry = new TransportRegistry();
        // Offered nothing, a client does not say who it is.
        for (String id : List.of("anonymous", CA_LOGIN)) {
            getSecurityPlugins().put(id, login(id));
        }
    }

    void serve(ChannelProvider provider) {
        channelProviders.add(provider);
    }

    @Override
    protected void loadConfiguration() {
        // ServerNetwork reads the environment. EPICS_PVA_DEBUG would make the library print to stdout.
    }

    @Override
    protected void initializeLogger() {
        logger = new DebugLog();
    }

    private static SecurityPlugin login(String id) {
        return new NoSecurityPlugin() {
            @Override
            public String getId() {
                return id;
            }
        };
    }

    /** A client can set off the library's warnings at will, so they count as debugging output. */
    private static final class DebugLog extends java.util.logging.Logger {
        DebugLog() {
            super(null, null);
            setLevel(Level.FINE);
        }

        @Override
        public void log(LogRecord record) {
            LOG.debug(Words.printable(record.getMessage()), record.getThrown());
        }
    }
}
