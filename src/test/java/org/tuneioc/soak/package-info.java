/** The whole IOC under faults, for seconds in CI or for as long as the property tuneioc.soakSeconds says. */
@NullMarked
package org.tuneioc.soak;

import org.jspecify.annotations.NullMarked;
