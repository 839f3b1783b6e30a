package org.feynix.feynarts.internal.classes;

/**
 * How the couplings of one export are written.
 *
 * @param genericFile whether they are for a generic file of their own, or for {@code Lorentz.gen}
 * @param colourTraces whether colour is in FormCalc's form rather than FeynCalc's
 */
public record Settings(
    boolean diracIndices, boolean rename, boolean genericFile, boolean colourTraces) {}
