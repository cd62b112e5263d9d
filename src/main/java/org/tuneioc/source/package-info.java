/** Where samples come from: the contracts, and the pacing of a file or model to real time. */
@NullMarked
package org.tuneioc.source;

import org.jspecify.annotations.NullMarked;
