/** What follows from many results: the tune through a machine cycle, and the nearest resonance. */
@NullMarked
package org.tuneioc.cycle;

import org.jspecify.annotations.NullMarked;
