/** The one place that wires source, pipelines, records and servers together. */
@NullMarked
package org.tuneioc.ioc;

import org.jspecify.annotations.NullMarked;
