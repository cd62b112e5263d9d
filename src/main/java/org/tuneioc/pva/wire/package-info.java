/** PVAccess framing and search messages, for the server and the client. Internal: not a promised interface. */
@NullMarked
package org.tuneioc.pva.wire;

import org.jspecify.annotations.NullMarked;
