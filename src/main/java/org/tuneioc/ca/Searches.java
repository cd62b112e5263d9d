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
import java.util.Set;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.tuneioc.records.PvDirectory;

/** Answers searches for PV names, over UDP and TCP. A name that is not here gets no answer. */
final class Searches {
    private static final Logger LOG = LogManager.getLogger(Searches.class);
    /** For the server's address: the one that the answer came from. */
    private static final int SENDER = -1;

    private static final int ANSWER_BYTES = Message.HEADER_BYTES + 8;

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
    void serve(DatagramChannel receiver, DatagramChannel replier) {
        var datagram = ByteBuffer.allocate(MAX_UDP_RECV);
        var answers = ByteBuffer.allocate(MAX_UDP_SEND);
        while (receiver.isOpen()) {
            try {
                var from = (InetSocketAddress) receiver.receive(datagram.clear());
                if (!ignored.contains(from.getAddress())) {
                    answerAll(datagram.flip(), answers.clear(), replier, from);
                }
            } catch (IOException | RuntimeException e) {
                LOG.debug("A search was not answered: {}", e.toString());
            }
        }
    }

    private void answerAll(ByteBuffer datagram, ByteBuffer answers, DatagramChannel replier, InetSocketAddress from)
            throws IOException {
        short sequenceValid = 0;
        int sequence = 0;
        while (datagram.remaining() >= Message.HEADER_BYTES) {
            if (Message.HEADER_BYTES + datagram.getChar(datagram.position() + 2) > datagram.remaining()) {
                break;
            }
            Message request = Message.begin(datagram);
            request.takePayload(datagram);
            if (request.command() == Commands.VERSION) {
                // The client paces its searches by which of them were answered.
                sequenceValid = request.type();
                sequence = request.parameter1();
            } else if (request.command() == Commands.SEARCH
                    && directory.find(request.text(0, Limits.NAME_BYTES)) != null) {
                if (answers.remaining() < ANSWER_BYTES) {
                    replier.send(answers.flip(), from);
                    answers.clear();
                }
                if (answers.position() == 0) {
                    insertCAHeader(
                            null, answers, Commands.VERSION, 0, sequenceValid, CA_MINOR_PROTOCOL_REVISION, sequence, 0);
                }
                insertCAHeader(null, answers, Commands.SEARCH, 8, tcpPort, 0, SENDER, request.parameter2());
                answers.putShort(CA_MINOR_PROTOCOL_REVISION).putShort((short) 0).putInt(0);
            }
        }
        if (answers.position() > 0) {
            replier.send(answers.flip(), from);
        }
    }
}
