/**
 * Inner loops that the signal code shares, and the choice of native code. Here and elsewhere a loop with a native form
 * also exists in plain Java, which says what it does; the vector code of fpga-driver/kernels is tested against that, and
 * differs by rounding. Neither allocates. A call that would leave its arrays goes to the plain form, and throws there.
 */
@Internal
@NullMarked
package org.tuneioc.kernel;

import org.jspecify.annotations.NullMarked;
import org.tuneioc.Internal;
