/** The web platform. It evaluates no model: workers run commands, and it reads their output. */
@NullMarked
package org.feynix.web.internal;

import org.jspecify.annotations.NullMarked;
