/** The configuration: defaults, the file, saved settings and the command line, merged and checked together. */
@NullMarked
package org.tuneioc.config;

import org.jspecify.annotations.NullMarked;
