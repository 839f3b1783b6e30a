/** Renormalisation group equations. */
@Export
@Version("1.0.0")
@NullMarked
package org.feynix.api.rge;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
