/** Sessions, the functions that bundles add to them, and errors. */
@Export
@Version("1.3.0")
@NullMarked
package org.feynix.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
