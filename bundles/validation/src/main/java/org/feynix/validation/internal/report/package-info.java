/** The report of a validation. */
@NullMarked
package org.feynix.validation.internal.report;

import org.jspecify.annotations.NullMarked;
