/** The ways in: the command line, and the shell and server that it starts. */
@Export
@Version("1.1.0")
@NullMarked
package org.feynix.api.application;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
