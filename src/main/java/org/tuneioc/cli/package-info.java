/** The commands of the launcher. */
@NullMarked
package org.tuneioc.cli;

import org.jspecify.annotations.NullMarked;
