/** A Lagrangian before its vertices: the definitions that it is made of, and its symmetries. */
@Export
@Version("1.1.0")
@NullMarked
package org.feynix.api.lagrangian;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
