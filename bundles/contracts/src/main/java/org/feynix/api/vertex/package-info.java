/** Feynman rules and decay widths, and the services that derive them. */
@Export
@Version("1.3.0")
@NullMarked
package org.feynix.api.vertex;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
