/** What every exporter gets for free: its options, its script function and safe output. */
@NullMarked
package org.feynix.export.internal;

import org.jspecify.annotations.NullMarked;
