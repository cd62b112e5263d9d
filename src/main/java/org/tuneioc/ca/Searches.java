package org.tuneioc.ca;

import static com.cosylab.epics.caj.impl.CAConstants.CA_MINOR_PROTOCOL_REVISION;
import static com.cosylab.epics.caj.impl.CAConstants.MAX_UDP_RECV;
import static com.cosylab.epics.caj.impl.CAConstants.MAX_UDP_SEND;
import static com.cosylab.epics.caj.impl.requests.AbstractCARequest.insertCAHeader;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.tuneioc.records.PvDirectory;

/** Answers searches for PV names, over UDP and TCP. A name that is not here gets no answer. */
final class Searches {
    private static final Logger LOG = LogManager.getLogger(Searches.class);
    /** For the server's address: the one that the answer came from. */
    static final int SENDER = -1;

    private static final int ANSWER_BYTES = Message.HEADER_BYTES + 8;

    /** Who asked for a name, in which round of its searches, and by which number. */
    record Asker(InetSocketAddress address, short sequenceValid, int sequence, int id) {
        /** Adds the answer to a datagram. */
        void answer(ByteBuffer answers, int serverAddress, short serverPort, short serverRevision) {
            if (answers.position() == 0) {
                insertCAHeader(
                        null, answers, Commands.VERSION, 0, sequenceValid, CA_MINOR_PROTOCOL_REVISION, sequence, 0);
            }
            insertCAHeader(null, answers, Commands.SEARCH, 8, serverPort, 0, serverAddress, id);
            answers.putShort(serverRevision).putShort((short) 0).putInt(0);
        }
    }

    record Unanswered(String name, Asker asker) {}

    private final PvDirectory directory;
    private final Set<InetAddress> ignored;
    private final short tcpPort;

    Searches(PvDirectory directory, Set<InetAddress> ignored, int tcpPort) {
        this.directory = directory;
        this.ignored = ignored;
        this.tcpPort = (short) tcpPort;
    }

    /** Empty if there is no answer. */
    ByteBuffer answerOverTcp(Message search, InetAddress from) throws ProtocolException {
        var answer = ByteBuffer.allocate(Message.HEADER_BYTES);
        if (!ignored.contains(from) && directory.find(search.name()) != null) {
            insertCAHeader(null, answer, Commands.SEARCH, 0, tcpPort, 0, SENDER, search.parameter2());
        }
        return answer.flip();
    }

    /** Returns when the receiver is closed. */
    void serve(DatagramChannel receiver, DatagramChannel replier, @Nullable SearchRelay relay) {
        var datagram = ByteBuffer.allocate(MAX_UDP_RECV);
        var answers = ByteBuffer.allocate(MAX_UDP_SEND);
        while (receiver.isOpen()) {
            try {
                var from = (InetSocketAddress) receiver.receive(datagram.clear());
                if (!ignored.contains(from.getAddress())) {
                    List<Unanswered> rest = answerAll(datagram.flip(), answers.clear(), replier, from);
                    if (relay != null && relay.covers(receiver)) {
                        relay.pass(rest);
                    }
                }
            } catch (IOException | RuntimeException e) {
                LOG.debug("A search was not answered: {}", e.toString());
            }
        }
    }

    private List<Unanswered> answerAll(
            ByteBuffer datagram, ByteBuffer answers, DatagramChannel replier, InetSocketAddress from)
            throws IOException {
        short sequenceValid = 0;
        int sequence = 0;
        List<Unanswered> rest = new ArrayList<>();
        for (Message request = Message.next(datagram); request != null; request = Message.next(datagram)) {
            if (request.command() == Commands.VERSION) {
                // The client paces its searches by which of them were answered.
                sequenceValid = request.type();
                sequence = request.parameter1();
            } else if (request.command() == Commands.SEARCH) {
                String name = request.text(0, Limits.NAME_BYTES);
                var asker = new Asker(from, sequenceValid, sequence, request.parameter2());
                if (directory.find(name) == null) {
                    rest.add(new Unanswered(name, asker));
                    continue;
                }
                if (answers.remaining() < ANSWER_BYTES) {
                    replier.send(answers.flip(), from);
                    answers.clear();
                }
                asker.answer(answers, SENDER, tcpPort, CA_MINOR_PROTOCOL_REVISION);
            }
        }
        if (answers.position() > 0) {
            replier.send(answers.flip(), from);
        }
        return rest;
    }
}
