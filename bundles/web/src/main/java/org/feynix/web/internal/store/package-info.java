/** The data folder: accounts, models, uploads and the record of jobs. */
@NullMarked
package org.feynix.web.internal.store;

import org.jspecify.annotations.NullMarked;
