/** Classes of fields, gauge groups and superfields. */
@NullMarked
package org.feynix.model.internal.fields;

import org.jspecify.annotations.NullMarked;
