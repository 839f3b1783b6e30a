/** Requests, responses and routes, and who may use them. */
@NullMarked
package org.feynix.web.internal.http;

import org.jspecify.annotations.NullMarked;
