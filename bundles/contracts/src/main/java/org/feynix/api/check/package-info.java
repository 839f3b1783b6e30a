/** Checks of a model, which plugins can add to, and their findings. */
@Export
@Version("1.1.0")
@NullMarked
package org.feynix.api.check;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
