package org.feynix.api.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.osgi.annotation.versioning.ProviderType;

/** Loads and changes the model of a session. Each change makes a new {@link Model}. */
@ProviderType
public interface ModelService {
  /** Reads and merges model files, given as paths or as names of bundled models. */
  Model load(Session session, List<String> files);

  /** Applies restriction files, given as paths or as names of bundled restrictions. */
  Model restrict(Session session, List<String> files);

  /** The model that {@link #restrict} would make. The session keeps the one it has. */
  Model restricted(Session session, List<String> files);

  /** Applies rules as a restriction file does. */
  Model define(Session session, List<Expr> rules);

  /** Gives inputs new values. A key is a variable's symbol or its output name. */
  Model setInputs(Session session, Map<Expr, Double> values);

  /**
   * Where the session's model declares a parameter, class, particle, mass, width or gauge group.
   *
   * @param option the option whose place is wanted; if the declaration lacks it, its own place is
   *     given
   */
  default Optional<Location> locate(Session session, String name, String option) {
    return Optional.empty();
  }

  /**
   * A model of parts that another one has given, as when they were stored. It belongs to no
   * session, and has no superfields or mixings; its parameters are the scalar ones.
   *
   * @param variables in the order of {@link Model#variables}
   * @param replaced what {@link Model#resolve} gives for the parameters that are no variables; they
   *     are its {@link Model#definitions}
   */
  default Model assemble(
      String name,
      List<FieldClass> classes,
      List<GaugeGroup> gaugeGroups,
      List<InteractionOrder> interactionOrders,
      List<Variable> variables,
      Map<Expr, Expr> replaced,
      Map<Expr, FormFactor> formFactors) {
    throw new UnsupportedOperationException("this service only loads models");
  }

  /** The session's model, if one is loaded. */
  static Optional<Model> find(Session session) {
    return session.state(Model.class);
  }

  /** The session's model; it is a fault if there is none. */
  static Model current(Session session) {
    return find(session)
        .orElseThrow(() -> new FeynixException("no model is loaded; call LoadModel first"));
  }
}
