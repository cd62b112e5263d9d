/** The read-only live page, metrics and health check, over HTTP. It knows the IOC only by its PVs. */
@NullMarked
package org.tuneioc.web;

import org.jspecify.annotations.NullMarked;
