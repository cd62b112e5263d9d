/** The small PVAccess client behind the get, put and monitor commands. */
@NullMarked
@Internal
package org.tuneioc.pva.client;

import org.jspecify.annotations.NullMarked;
import org.tuneioc.Internal;
