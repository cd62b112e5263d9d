/** A recording's results as one HTML file, with the live page's plots. */
@NullMarked
package org.tuneioc.report;

import org.jspecify.annotations.NullMarked;
