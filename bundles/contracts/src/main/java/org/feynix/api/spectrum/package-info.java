/** Mass matrices and their eigenstates. */
@Export
@Version("1.1.0")
@NullMarked
package org.feynix.api.spectrum;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
