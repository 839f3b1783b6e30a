/** Results as a notebook or a web page shows them. */
@Export
@Version("1.0.0")
@NullMarked
package org.feynix.api.display;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
