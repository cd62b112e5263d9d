/** The acquisition board: its contract, the XDMA driver behind JNI, and the way from its bytes to sample blocks. */
@NullMarked
package org.tuneioc.source.board;

import org.jspecify.annotations.NullMarked;
