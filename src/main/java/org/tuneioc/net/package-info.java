/** Where the EPICS servers listen and send their beacons, and the sockets that they listen on. */
@NullMarked
package org.tuneioc.net;

import org.jspecify.annotations.NullMarked;
