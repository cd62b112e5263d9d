package org.tuneioc.net;

/** An EPICS protocol, with the names of its environment variables and its standard ports. */
public enum Protocol {
    CA("Channel Access", 5064),
    PVA("PVAccess", 5075);

    private final String title;
    private final int standardTcpPort;

    Protocol(String title, int standardTcpPort) {
        this.title = title;
        this.standardTcpPort = standardTcpPort;
    }

    public String title() {
        return title;
    }

    public int standardTcpPort() {
        return standardTcpPort;
    }

    /** Where beacons go: 5065 or 5076. PVAccess searches go there too. */
    public int standardBeaconPort() {
        return standardTcpPort + 1;
    }

    String serverVariable(String suffix) {
        return "EPICS_" + this + "S_" + suffix;
    }

    String clientVariable(String suffix) {
        return "EPICS_" + this + "_" + suffix;
    }
}
