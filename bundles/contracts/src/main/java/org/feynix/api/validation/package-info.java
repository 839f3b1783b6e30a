/** Validation of a model by its 2 → 2 processes, and comparison of two models. */
@Export
@Version("1.1.0")
@NullMarked
package org.feynix.api.validation;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
