/** Keeping what operators wrote across restarts and crashes. */
@NullMarked
package org.tuneioc.autosave;

import org.jspecify.annotations.NullMarked;
