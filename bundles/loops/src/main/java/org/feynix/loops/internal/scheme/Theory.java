package org.feynix.loops.internal.scheme;

import java.util.List;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Vertex;

/**
 * A model with its Feynman rules, with every flavour written out and with those of two legs.
 *
 * @param vertices all that may stand in a loop
 * @param renormalised those of the parts of the Lagrangian that get renormalisation constants
 */
public record Theory(Model model, List<Vertex> vertices, List<Vertex> renormalised) {}
