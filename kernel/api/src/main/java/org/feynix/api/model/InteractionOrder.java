package org.feynix.api.model;

import java.util.OptionalInt;

/** A coupling order such as QCD, with its weight and the largest power that a diagram may have. */
public record InteractionOrder(String name, int hierarchy, OptionalInt limit) {}
