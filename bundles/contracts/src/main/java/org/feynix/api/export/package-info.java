/** The extension point for output formats. */
@Export
@Version("1.2.0")
@NullMarked
package org.feynix.api.export;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
