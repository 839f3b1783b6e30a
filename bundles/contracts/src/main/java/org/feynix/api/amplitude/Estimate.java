package org.feynix.api.amplitude;

/** A number and its absolute uncertainty, from rounding or from integration. */
public record Estimate(double value, double error) {}
