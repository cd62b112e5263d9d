package org.tuneioc.pva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tuneioc.pva.RawClient.message;
import static org.tuneioc.pva.RawClient.request;
import static org.tuneioc.testing.Eventually.eventually;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.WriterAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tuneioc.pva.wire.Commands;
import org.tuneioc.pva.wire.MessageBuilder;
import org.tuneioc.testing.PvaTestIoc;

/** The log says what was wrong with a message, and not which exception the library threw. */
class MalformedCauseTest {
    static Stream<Arguments> messages() {
        return Stream.of(
                Arguments.of("ends early", message(Commands.PUT)),
                Arguments.of("ends early", message(Commands.CREATE_CHANNEL)),
                Arguments.of(
                        "exactly one channel",
                        message(Commands.CREATE_CHANNEL).int16(2).int32(9).string("a")),
                Arguments.of(
                        "no structure",
                        request(Commands.GET, 1, 2, Commands.SUB_INIT).int8(0).int8(1)),
                Arguments.of("another kind", request(Commands.PUT, 1, 1, Commands.SUB_GET)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("messages")
    void theCauseIsLogged(String cause, MessageBuilder message) throws IOException {
        var log = new StringWriter();
        WriterAppender appender = WriterAppender.createAppender(null, null, log, "causes", false, true);
        Configurator.setLevel(Clients.class, Level.WARN);
        var logger = (Logger) LogManager.getLogger(Clients.class);
        appender.start();
        logger.addAppender(appender);
        try (var ioc = new PvaTestIoc();
                var client = RawClient.loggedIn(ioc)) {
            client.init(Commands.GET, client.channel("T:GAIN"), 1, Map.of());
            client.send(message);

            client.expectDisconnection();
            eventually(() -> assertThat(log.toString()).contains(cause));
        } finally {
            logger.removeAppender(appender);
        }
    }
}
