/** Holds the Phoebus displays and the alarm configuration to the database. */
@NullMarked
package org.tuneioc.displays;

import org.jspecify.annotations.NullMarked;
