/** The form in which every window goes to an Archiver Appliance, and reading it back. */
@NullMarked
package org.tuneioc.history;

import org.jspecify.annotations.NullMarked;
