/** The vertex service and the script functions around it. */
@NullMarked
package org.feynix.rules.internal;

import org.jspecify.annotations.NullMarked;
