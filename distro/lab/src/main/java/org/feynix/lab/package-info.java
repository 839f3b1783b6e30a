/** What the tests of all modules share. It is not part of the distribution. */
@NullMarked
package org.feynix.lab;

import org.jspecify.annotations.NullMarked;
