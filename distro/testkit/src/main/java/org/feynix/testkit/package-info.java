/** For the unit tests of plugins. */
@NullMarked
package org.feynix.testkit;

import org.jspecify.annotations.NullMarked;
