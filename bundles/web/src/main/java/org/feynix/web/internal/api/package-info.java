/** The routes of models and validations. */
@NullMarked
package org.feynix.web.internal.api;

import org.jspecify.annotations.NullMarked;
