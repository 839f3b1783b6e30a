/** Immutable Wolfram-language expressions and their numerical values. */
@Export
@Version("1.3.0")
@NullMarked
package org.feynix.api.expr;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
