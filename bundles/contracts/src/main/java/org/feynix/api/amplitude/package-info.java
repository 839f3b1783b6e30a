/** Tree-level amplitudes and cross sections of 2 → 2 processes. */
@Export
@Version("1.0.0")
@NullMarked
package org.feynix.api.amplitude;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
