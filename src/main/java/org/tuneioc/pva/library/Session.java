package org.tuneioc.pva.library;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.epics.pvaccess.impl.security.NoSecurityPlugin;
import org.epics.pvdata.factory.StatusFactory;
import org.epics.pvdata.pv.PVString;
import org.epics.pvdata.pv.PVStructure;
import org.epics.pvdata.pv.Status;
import org.epics.pvdata.pv.Structure;
import org.jspecify.annotations.Nullable;
import org.tuneioc.text.BadInputException;

/** Admits one client's channels and requests. The library has no limits, and leaks a request whose id is reused. */
final class Session extends NoSecurityPlugin {
    /** The channel that the library itself serves, for {@code pvlist}. */
    private static final String SERVER_CHANNEL = "server";

    /** Its status and dump would let any client pause every thread, the signal's too, for a search for deadlocks. */
    private static final Set<String> SERVER_OPERATIONS = Set.of("channels", "info");

    private static final Status OK = StatusFactory.getStatusCreate().getStatusOK();
    private static final Status UNSUPPORTED = new Failure("not supported: use get, put, monitor or info");

    private final Service service;
    private final Service.Provider provider;

    /** By request id, with the type of its data if it has any. */
    private final Map<Integer, Optional<Structure>> requests = new ConcurrentHashMap<>();

    Session(Service service, Service.Provider provider) {
        this.service = service;
        this.provider = provider;
    }

    Optional<Structure> typeOf(int request) {
        return requests.getOrDefault(request, Optional.empty());
    }

    @Override
    public ChannelSecuritySession createChannelSession(String name) {
        if (!service.channels().take(1)) {
            var refusal = new SecurityException(tooMany("channels"));
            refusal.setStackTrace(new StackTraceElement[0]);
            throw refusal;
        }
        return new Gate(name);
    }

    private static String tooMany(String things) {
        return "too many " + things + ": the limit is " + Limits.OPEN_PER_CONNECTION + " on a connection and "
                + Limits.OPEN + " in all; close some";
    }

    private Status open(int id, Optional<Structure> type) {
        if (requests.containsKey(id)) {
            return new Failure("request id " + id + " is in use");
        }
        if (!service.requests().take(1)) {
            return new Failure(tooMany("requests"));
        }
        requests.put(id, type);
        return OK;
    }

    private final class Gate extends NoSecurityPlugin {
        private final String channel;

        Gate(String channel) {
            this.channel = channel;
        }

        @Override
        public Status authorizeCreateChannelGet(int id, @Nullable PVStructure request) {
            return admit(id, request, true);
        }

        @Override
        public Status authorizeCreateChannelPut(int id, @Nullable PVStructure request) {
            return admit(id, request, false);
        }

        @Override
        public Status authorizeCreateMonitor(int id, @Nullable PVStructure request) {
            return admit(id, request, true);
        }

        @Override
        public Status authorizeCreateChannelRPC(int id, @Nullable PVStructure request) {
            return channel.equals(SERVER_CHANNEL) ? open(id, Optional.empty()) : UNSUPPORTED;
        }

        @Override
        public Status authorizeRPC(int id, PVStructure arguments) {
            boolean uri = arguments.getStructure().getID().startsWith("epics:nt/NTURI:1.");
            PVString operation = arguments.getSubField(PVString.class, uri ? "query.op" : "op");
            return operation != null && SERVER_OPERATIONS.contains(String.valueOf(operation.get()))
                    ? OK
                    : new Failure("unknown operation: op is 'channels' or 'info'");
        }

        @Override
        public Status authorizeCreateChannelProcess(int id, @Nullable PVStructure request) {
            return UNSUPPORTED;
        }

        @Override
        public Status authorizeCreateChannelPutGet(int id, @Nullable PVStructure request) {
            return UNSUPPORTED;
        }

        @Override
        public Status authorizeCreateChannelArray(int id, @Nullable PVStructure request) {
            return UNSUPPORTED;
        }

        @Override
        public void release(int id) {
            if (requests.remove(id) != null) {
                service.requests().give(1);
            }
        }

        @Override
        public void close() {
            service.channels().give(1);
        }

        private Status admit(int id, @Nullable PVStructure request, boolean reads) {
            try {
                return open(id, Optional.of(provider.admit(channel, request, reads)));
            } catch (BadInputException e) {
                return new Failure(String.valueOf(e.getMessage()));
            }
        }
    }
}
