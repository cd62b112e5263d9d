/** Keeps the last seconds of raw samples, and saves them as SigMF on request. */
@NullMarked
package org.tuneioc.capture;

import org.jspecify.annotations.NullMarked;
