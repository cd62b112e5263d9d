package org.tuneioc.ca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tuneioc.ca.RawClient.DOUBLE;
import static org.tuneioc.ca.RawClient.STRING;

import gov.aps.jca.CAStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tuneioc.ca.RawClient.Answer;
import org.tuneioc.net.Interfaces;
import org.tuneioc.records.Client;
import org.tuneioc.records.Events;
import org.tuneioc.records.Value;

class RequestsTest extends ConnectedClient {
    @Test
    void aCountOfZeroMeansThePresentLengthAndALongerOneIsFilledWithZeros() throws IOException {
        int wave = client.open("wave");

        assertThat(client.get(wave, DOUBLE, 0).count()).isEqualTo(3);
        assertThat(client.get(wave, DOUBLE, 2).payload().limit()).isEqualTo(16);
        double[] padded = new double[1000];
        client.get(wave, DOUBLE, 1000).payload().asDoubleBuffer().get(padded);
        assertThat(padded).isEqualTo(Arrays.copyOf(new double[] {1.5, 2.5, 3.5}, 1000));
        assertThat(client.subscribe(wave, DOUBLE, 1, Events.VALUE).count()).isEqualTo(3);
        ioc.post("wave", new Value.Reals(new double[5]));
        assertThat(client.next().count()).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource({"6, 1001, BADCOUNT", "6, -1, BADCOUNT", "35, 1, BADTYPE", "39, 1, BADTYPE", "65535, 1, BADTYPE"})
    void aGetOfAWrongTypeOrCountFailsAlone(int type, int count, String status) throws IOException {
        int wave = client.open("wave");

        assertThat(client.get(wave, type, count).parameter1())
                .isEqualTo(CAStatus.forName(status).getStatusCode());
        assertThat(client.get(wave, DOUBLE, 1).number()).isEqualTo(1.5);
    }

    @Test
    void aNumberTooLargeForItsTypeSaturatesAndATextThatIsNoNumberFails() throws IOException {
        int tune = client.open("tune");
        int error = client.open("error");

        ioc.post("tune", 1e300);
        assertThat(client.get(tune, 1, 1).payload().getShort()).isEqualTo(Short.MAX_VALUE);
        assertThat(client.get(tune, STRING, 1).text(0)).isEqualTo("1.0000e+300");
        ioc.post("tune", Double.NaN);
        assertThat(client.get(tune, STRING, 1).text(0)).isEqualTo("NaN");
        ioc.post("error", new Value.Text("2.5"));
        assertThat(client.get(error, DOUBLE, 1).number()).isEqualTo(2.5);
        ioc.post("error", new Value.Text("é".repeat(30)));
        assertThat(client.get(error, DOUBLE, 1).parameter1()).isEqualTo(CAStatus.GETFAIL.getStatusCode());
        assertThat(client.get(error, STRING, 1).text(0)).isEqualTo("é".repeat(19));
    }

    @ParameterizedTest
    @CsvSource({"1, '43.0, 50.0, 75.0'", "2, '50.0, 75.0'", "4, '75.0, 75.0'", "8, '75.0'"})
    void aMonitorGetsOnlyTheEventsInItsMask(int mask, String expected) throws IOException {
        client.subscribe(client.open("tune"), DOUBLE, 1, mask);
        client.subscribe(client.open("fast"), DOUBLE, 2, Events.VALUE);
        client.send(Commands.EVENTS_OFF, 0, 0, 0, 0);
        client.echo();
        List.of(43.0, 43.0, 50.0, 75.0).forEach(value -> ioc.post("tune", value));
        assertThat(client.put(client.open("tune.HIGH"), 79)).isEqualTo(CAStatus.NORMAL.getStatusCode());
        // Monitors take turns, so the tenth of these comes after all of the others.
        IntStream.rangeClosed(1, 10).forEach(i -> ioc.post("fast", i));
        client.send(Commands.EVENTS_ON, 0, 0, 0, 0);

        List<Double> values = new ArrayList<>();
        for (Answer update = client.next(); update.number() != 10; update = client.next()) {
            if (update.parameter2() == 1) {
                values.add(update.number());
            }
        }
        assertThat(values).hasToString("[" + expected + "]");
    }

    @Test
    void nothingFollowsTheConfirmationOfACancel() throws IOException {
        int fast = client.open("fast");
        client.subscribe(fast, DOUBLE, 1, Events.VALUE);
        client.send(Commands.EVENTS_OFF, 0, 0, 0, 0);
        client.echo();
        ioc.post("fast", 1);

        client.send(Commands.EVENT_CANCEL, DOUBLE, 0, fast, 1);
        assertThat(client.next().payload().limit()).isZero();
        ioc.post("fast", 2);

        assertThat(ioc.server().report()).singleElement().asString().contains("0 monitors, 0 updates queued");
    }

    @Test
    void rightsFollowTheSocketsAddressNotTheClaimedHost() throws IOException {
        client.send(Commands.HOST_NAME, 0, 0, 0, 0, RawClient.text("127.0.0.2"));
        client.send(Commands.CLIENT_NAME, 0, 0, 0, 0, RawClient.text("carol"));
        int locked = client.open("locked");

        assertThat(client.rights()).isEqualTo(1);
        assertThat(client.put(locked, 4)).isEqualTo(CAStatus.NOWTACCESS.getStatusCode());
        assertThat(ioc.writes).singleElement().satisfies(write -> {
            assertThat(write.client()).isEqualTo(new Client("ca", "carol", Interfaces.LOOPBACK));
            assertThat(write.refusal()).startsWith("no write access");
        });
        try (var listed = new RawClient(ioc.server(), "127.0.0.2").greet()) {
            assertThat(listed.put(listed.open("locked"), 5)).isEqualTo(CAStatus.NORMAL.getStatusCode());
            assertThat(listed.rights()).isEqualTo(3);
        }
    }

    @Test
    void withoutReadAccessNoValueIsSent() throws IOException {
        int secret = client.open("secret");
        int denied = CAStatus.NORDACCESS.getStatusCode();

        assertThat(client.rights()).isZero();
        assertThat(client.get(secret, DOUBLE, 1).parameter1()).isEqualTo(denied);
        assertThat(client.subscribe(secret, DOUBLE, 1, Events.ALL).parameter1()).isEqualTo(denied);
        client.send(Commands.EVENT_CANCEL, DOUBLE, 0, secret, 1);
        assertThat(client.next().payload().limit()).isZero();
        client.echo();
    }

    @Test
    void aRefusedPutWithoutCompletionIsAnsweredWithItsReason() throws IOException {
        client.send(Commands.WRITE, STRING, 1, client.open("alpha"), 1, RawClient.text("zwölf"));

        Answer answer = client.next();
        assertThat(answer.command()).isEqualTo(RawClient.ERROR);
        assertThat(answer.text(16)).startsWith("not a number: alpha is 'zw?lf'");
    }

    @Test
    void requestsMayArriveAByteAtATime() throws IOException {
        for (byte each : RawClient.message(Commands.READ_NOTIFY, RawClient.LONG, 70_000, client.open("image"), 1)) {
            client.write(new byte[] {each});
        }

        assertThat(client.next().payload().limit()).isEqualTo(280_000);
    }
}
