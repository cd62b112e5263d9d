package org.tuneioc.records;

import org.jspecify.annotations.Nullable;

/**
 * A write and what became of it.
 *
 * @param refusal the reason, or null if the write was made
 * @param trapped the access rules ask for this client's writes to be logged
 */
public record WriteAttempt(
        Pv pv,
        Client client,
        Value before,
        Value requested,
        @Nullable String refusal,
        boolean trapped) {}
