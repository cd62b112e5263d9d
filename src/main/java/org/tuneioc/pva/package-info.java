/** The PVAccess server: the IOC's records as Normative Types, behind pvAccessJava's request handlers. */
@NullMarked
package org.tuneioc.pva;

import org.jspecify.annotations.NullMarked;
