package org.tuneioc.ca;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a new server, with one raw client connected. */
abstract class ConnectedClient {
    TestIoc ioc;
    RawClient client;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        ioc = new TestIoc(folder);
        client = RawClient.connect(ioc.server());
    }

    @AfterEach
    void stop() throws IOException {
        client.close();
        ioc.close();
    }
}
