/** Widths and branching ratios as numbers, with three-body and loop-induced decays. */
@Export
@Version("1.0.0")
@NullMarked
package org.feynix.api.decay;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
