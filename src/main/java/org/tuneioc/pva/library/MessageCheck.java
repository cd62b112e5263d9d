package org.tuneioc.pva.library;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tuneioc.pva.wire.Commands;
import org.tuneioc.pva.wire.Message;

/** Looks at a message before the library's handlers do. Types, and their values, are checked as they are decoded. */
final class MessageCheck {
    private MessageCheck() {}

    /**
     * Whether the library should have the message; it would dump one that it does not know to stdout, and answer a
     * cancellation with a warning, though a request is done as soon as it is read. Throws if the message is malformed.
     */
    static boolean forLibrary(Message message, @Nullable Session session) {
        int command = message.command();
        if (command != Commands.ECHO && (session == null) != (command == Commands.VALIDATION)) {
            throw new IllegalArgumentException(session == null ? "a request before the login" : "a second login");
        }
        switch (command) {
            case Commands.VALIDATION, Commands.INFO -> Message.size(message.peek(8));
            case Commands.CREATE_CHANNEL -> {
                Message.size(message.peek(6));
                if (message.peek(0).getShort() != 1) {
                    throw new IllegalArgumentException("a message must create exactly one channel");
                }
            }
            case Commands.PUT -> checkPut(message.peek(4), Objects.requireNonNull(session));
            case Commands.ECHO,
                    Commands.DESTROY_CHANNEL,
                    Commands.GET,
                    Commands.PUT_GET,
                    Commands.MONITOR,
                    Commands.ARRAY,
                    Commands.DESTROY_REQUEST,
                    Commands.PROCESS,
                    Commands.RPC -> {}
            default -> {
                return false;
            }
        }
        return true;
    }

    private static void checkPut(ByteBuffer payload, Session session) {
        int request = payload.getInt();
        if ((payload.get() & (Commands.SUB_INIT | Commands.SUB_GET)) == 0) {
            session.typeOf(request).ifPresent(type -> SizeCheck.marked(type, payload));
        }
    }
}
