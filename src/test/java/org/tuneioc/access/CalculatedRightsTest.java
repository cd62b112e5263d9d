package org.tuneioc.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tuneioc.testing.Eventually.eventually;

import gov.aps.jca.CAStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tuneioc.ca.client.CaRemotePvs;
import org.tuneioc.records.AccessPolicy;
import org.tuneioc.records.Alarm;
import org.tuneioc.records.Subscription;
import org.tuneioc.testing.PvaTestClient;
import org.tuneioc.testing.SoftIoc;

/** Rules that read a PV of another IOC, and one of their own. */
class CalculatedRightsTest {
    private SoftIoc site;
    private SoftIoc ioc;
    private Subscription following;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        site = new SoftIoc(folder, "record(ao, treating) { field(VAL, 1) }", AccessPolicy.OPEN);
        AccessRules rules = AccessRules.load(Files.writeString(folder.resolve("site.acf"), """
                ASG(DEFAULT) { INPA(treating) RULE(1, READ) RULE(1, WRITE) { CALC("A=0") } }
                ASG(hidden) { RULE(1, READ) { CALC("B") } INPB(shown) }
                """));
        ioc = new SoftIoc(folder, """
                record(ao, gain) { field(VAL, 1) }
                record(ao, shown) { field(VAL, 1) }
                record(ao, secret) { field(VAL, 1) field(ASG, hidden) }
                """, rules);
        following = rules.follow(ioc.database, new CaRemotePvs(site.clientEnvironment()));
    }

    @AfterEach
    void stop() {
        following.close();
        ioc.close();
        site.close();
    }

    @Test
    void writesFollowTheInputAndAreDeniedWhileItIsInvalidOrDisconnected() {
        expectWritable(false);
        site.post("treating", 0, Alarm.NONE);
        expectWritable(true);
        site.post("treating", 0, Alarm.UNDEFINED);
        expectWritable(false);
        site.post("treating", 0, Alarm.NONE);
        expectWritable(true);
        site.stopServers();
        expectWritable(false);
        site.startServers();
        expectWritable(true);
        site.post("treating", 1, Alarm.NONE);
        expectWritable(false);
    }

    @Test
    void aMonitorTurnsInvalidAndRestsWhileItMayNotRead() {
        List<PvaTestClient.Sample> updates = ioc.pva.monitor("secret");
        assertThat(ioc.ca.channel("secret").getReadAccess()).isTrue();

        ioc.post("shown", 0, Alarm.NONE);
        eventually(() -> assertThat(updates).hasSize(2));
        eventually(() -> assertThat(ioc.ca.channel("secret").getReadAccess()).isFalse());
        assertThatThrownBy(() -> ioc.pva.get("secret")).hasMessageContaining("no read access");
        ioc.post("secret", 2, Alarm.NONE);
        ioc.post("secret", 3, Alarm.NONE);
        ioc.post("shown", 1, Alarm.NONE);

        eventually(() -> assertThat(updates)
                .map(update -> update.number() + " " + update.severity())
                .containsExactly("1.0 0", "1.0 3", "3.0 0"));
    }

    private void expectWritable(boolean writable) {
        eventually(() -> assertThat(ioc.ca.channel("gain").getWriteAccess()).isEqualTo(writable));
        if (writable) {
            assertThat(ioc.ca.put("gain", 2)).isEqualTo(CAStatus.NORMAL);
            ioc.pva.put("gain", 3.0);
        } else {
            assertThatThrownBy(() -> ioc.pva.put("gain", 4.0)).hasMessageContaining("no write access");
        }
    }
}
