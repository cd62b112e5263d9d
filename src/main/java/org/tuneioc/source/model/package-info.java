/** A beam model that is cheap enough to run live: Schottky sidebands as narrow-band noise. */
@NullMarked
package org.tuneioc.source.model;

import org.jspecify.annotations.NullMarked;
