/** Macro-particle simulation of the transverse Schottky signal, and of the front end that samples it. */
@NullMarked
package org.tuneioc.simulation;

import org.jspecify.annotations.NullMarked;
