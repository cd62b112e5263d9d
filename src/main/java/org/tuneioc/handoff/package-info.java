/** What threads and processes share: rings without locks or allocation, the clock, and lock files. */
@NullMarked
package org.tuneioc.handoff;

import org.jspecify.annotations.NullMarked;
