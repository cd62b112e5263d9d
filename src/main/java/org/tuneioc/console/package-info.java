/** The IOC shell, for procServ or a terminal. */
@NullMarked
package org.tuneioc.console;

import org.jspecify.annotations.NullMarked;
