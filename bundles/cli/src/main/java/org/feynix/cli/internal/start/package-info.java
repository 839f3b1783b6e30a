/** What a first model needs: a file to begin with, and a view of what it adds. */
@NullMarked
package org.feynix.cli.internal.start;

import org.jspecify.annotations.NullMarked;
