/** A stand-in for the board: device nodes that the unmodified driver opens, reads and maps, with faults on demand. */
@NullMarked
package org.tuneioc.emulator;

import org.jspecify.annotations.NullMarked;
