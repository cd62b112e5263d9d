package org.tuneioc.soak;

import gov.aps.jca.dbr.DBRType;
import java.io.IOException;
import java.util.List;
import org.tuneioc.testing.CaTestClient;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.RunningIoc;

/** A process that monitors heavily over both protocols, for the test to stall and kill. It ends with its stdin. */
final class UnrulyClient {
    private static final List<String> NAMES = List.of("X:Q_PRED", "Y:Q_TRACK", "X:SPECTRUM_RAW", "Y:SPECTRUM_EMA");

    private UnrulyClient() {}

    /** The UDP ports of PVAccess and Channel Access. */
    public static void main(String[] arguments) throws IOException {
        try (var pva = PvaTestClient.udp(Integer.parseInt(arguments[0]));
                var ca = new CaTestClient(Integer.parseInt(arguments[1]))) {
            for (String name : NAMES) {
                pva.listen(RunningIoc.PREFIX + name, sample -> {});
                ca.monitor(RunningIoc.PREFIX + name, DBRType.TIME_DOUBLE, update -> {});
            }
            System.out.println("monitoring");
            System.in.readAllBytes();
        }
    }
}
