/** What commands share: the console, the services, and the options that open a model. */
@NullMarked
package org.feynix.cli.internal.session;

import org.jspecify.annotations.NullMarked;
