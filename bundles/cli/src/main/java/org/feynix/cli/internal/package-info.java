/** The command line: a thin face of the services. */
@NullMarked
package org.feynix.cli.internal;

import org.jspecify.annotations.NullMarked;
