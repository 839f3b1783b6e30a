package org.feynix.feynarts.internal;

/**
 * How the couplings of one export are written.
 *
 * @param genericFile whether they are for a generic file of their own, or for {@code Lorentz.gen}
 * @param colourTraces whether colour is in FormCalc's form rather than FeynCalc's
 */
record Settings(boolean diracIndices, boolean rename, boolean genericFile, boolean colourTraces) {}
