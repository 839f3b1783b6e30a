/**
 * Values of tensors at fixed random wave functions. Provisional: for the bundles of the
 * distribution, and no part of the released API.
 */
@Export(attribute = {"status=provisional", "mandatory:=status"})
@Version("0.1.0")
@NullMarked
package org.feynix.algebra.sample;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
