/** A step of the build that does for the bundles what the JVM would do at every start. */
@NullMarked
package org.feynix.linker;

import org.jspecify.annotations.NullMarked;
