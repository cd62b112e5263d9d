/** From one window of samples to its spectrum, folded onto the tune axis. */
@NullMarked
package org.tuneioc.spectrum;

import org.jspecify.annotations.NullMarked;
