/** Access security from an EPICS .acf file, and the put log. */
@NullMarked
package org.tuneioc.access;

import org.jspecify.annotations.NullMarked;
