/** Binds the records of db/ to what the IOC measures and to what operators set. Each class serves one template. */
@NullMarked
package org.tuneioc.publish;

import org.jspecify.annotations.NullMarked;
