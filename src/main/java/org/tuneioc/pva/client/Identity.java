package org.tuneioc.pva.client;

import java.nio.file.Files;
import java.nio.file.Path;
import org.epics.pvdata.factory.FieldFactory;
import org.epics.pvdata.pv.PVStructure;
import org.epics.pvdata.pv.ScalarType;
import org.tuneioc.pva.library.Utf8Data;
import org.tuneioc.text.TextFiles;

/** What a client says about itself, for a server's access rules and put log. */
final class Identity {
    private static final Path HOST_NAME = Path.of("/proc/sys/kernel/hostname");

    private Identity() {}

    static PVStructure ofThisProcess() {
        PVStructure identity = Utf8Data.create(FieldFactory.getFieldCreate()
                .createFieldBuilder()
                .add("user", ScalarType.pvString)
                .add("host", ScalarType.pvString)
                .createStructure());
        identity.getStringField("user").put(System.getProperty("user.name", ""));
        // InetAddress.getLocalHost would wait for a name service.
        identity.getStringField("host")
                .put(Files.isReadable(HOST_NAME) ? TextFiles.read(HOST_NAME).strip() : "localhost");
        return identity;
    }
}
