package org.tuneioc.ca;

import java.util.concurrent.Semaphore;
import org.tuneioc.net.Warnings;
import org.tuneioc.records.PvDirectory;

/** What all connections of one server have in common. */
record Shared(
        PvDirectory directory,
        Searches searches,
        Limits limits,
        Semaphore channels,
        Semaphore monitors,
        Warnings warnings) {}
