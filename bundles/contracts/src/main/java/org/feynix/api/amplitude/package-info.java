/** Tree-level amplitudes and cross sections of 2 → 2 processes, and three-body widths. */
@Export
@Version("1.1.0")
@NullMarked
package org.feynix.api.amplitude;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
