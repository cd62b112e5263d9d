/** The spectrum of the tune itself, and its lines. See docs/optics.md. */
@Internal
@NullMarked
package org.tuneioc.ripple;

import org.jspecify.annotations.NullMarked;
import org.tuneioc.Internal;
