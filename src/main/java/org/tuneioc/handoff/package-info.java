/** Passing data between threads without locks or allocation. */
@NullMarked
package org.tuneioc.handoff;

import org.jspecify.annotations.NullMarked;
