/** A loaded model as an immutable value. Only the model service constructs these records. */
@Export
@Version("1.2.0")
@NullMarked
package org.feynix.api.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
