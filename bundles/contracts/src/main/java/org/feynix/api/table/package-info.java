/** Numbers as CSV and as plots. */
@Export
@Version("1.0.0")
@NullMarked
package org.feynix.api.table;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
