/** The small PVAccess client behind the get, put and monitor commands. Internal: not a promised interface. */
@NullMarked
package org.tuneioc.pva.client;

import org.jspecify.annotations.NullMarked;
