/** Follows other servers' PVs with JCA's client. */
@NullMarked
package org.tuneioc.ca.client;

import org.jspecify.annotations.NullMarked;
