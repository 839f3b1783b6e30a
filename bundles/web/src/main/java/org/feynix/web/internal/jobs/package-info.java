/** The work that the server has done by other processes. */
@NullMarked
package org.feynix.web.internal.jobs;

import org.jspecify.annotations.NullMarked;
