/** Results as text, JSON and cards. */
@NullMarked
package org.feynix.cli.internal.format;

import org.jspecify.annotations.NullMarked;
