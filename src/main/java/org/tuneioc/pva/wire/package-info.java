/** PVAccess framing and search messages, for the server and the client. */
@NullMarked
@Internal
package org.tuneioc.pva.wire;

import org.jspecify.annotations.NullMarked;
import org.tuneioc.Internal;
