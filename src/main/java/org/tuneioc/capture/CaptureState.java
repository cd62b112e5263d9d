package org.tuneioc.capture;

/** How the latest capture went. The order is the CAPTURE_STATE PV's: add at the end, 16 at most. */
public enum CaptureState {
    IDLE,
    SAVING,
    OFF,
    QUOTA_FULL,
    FAILED
}
