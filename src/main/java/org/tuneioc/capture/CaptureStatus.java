package org.tuneioc.capture;

/**
 * The captures at one moment.
 *
 * @param count saved since the start
 * @param lastFile the metadata file of the latest that was saved; empty before the first
 * @param lastError one line, with the remedy, on why the latest was not saved; empty if it was
 * @param bytesUsed by the files in the directory, as of a few seconds ago
 */
public record CaptureStatus(CaptureState state, long count, String lastFile, String lastError, long bytesUsed) {}
