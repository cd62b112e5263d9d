/** Chromaticity, momentum spread and synchrotron tune, from the sidebands' widths and satellites. See docs/optics.md. */
@Internal
@NullMarked
package org.tuneioc.optics;

import org.jspecify.annotations.NullMarked;
import org.tuneioc.Internal;
