package org.tuneioc.emulator;

import org.tuneioc.Internal;

/**
 * What the emulated kernel driver has seen since the nodes last appeared.
 *
 * @param reads that completed
 * @param aborts reads that a signal or a timeout ended
 * @param pending a read is pending, or was when its process died
 * @param damaged a read was aborted with the link down, so that the module would have to be reloaded
 */
@Internal
public record DriverCounts(long reads, long aborts, boolean pending, boolean damaged) {}
