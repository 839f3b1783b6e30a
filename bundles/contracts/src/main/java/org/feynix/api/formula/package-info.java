/** The rewriting of formulas in the functions that a format has. */
@Export
@Version("1.0.0")
@NullMarked
package org.feynix.api.formula;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
