package org.feynix.whizard.internal.fortran;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.formula.Lowering;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Variable;
import org.feynix.whizard.internal.model.Couplings;
import org.feynix.whizard.internal.model.Parameters;
import org.feynix.whizard.internal.model.Parameters.Input;
import org.feynix.whizard.internal.model.Particles;
import org.feynix.whizard.internal.model.Settings;
import org.feynix.whizard.internal.model.Species;
import org.feynix.whizard.internal.model.Template;
import org.feynix.whizard.internal.model.Vocabulary;

/**
 * The Fortran code that computes masses, widths and couplings from the inputs. Each module has the
 * subroutines {@code compute}, for new inputs, and {@code update}, for a new strong coupling.
 */
public final class FortranModules {
  private final Settings settings;
  private final Parameters parameters;
  private final Particles particles;
  private final Couplings couplings;
  private final Map<Expr, String> names = new HashMap<>();
  private final Names identifiers = new Names(40, false, name -> false);
  private final Set<Expr> running;
  private final Lowering lowering;

  public FortranModules(
      Settings settings, Parameters parameters, Particles particles, Couplings couplings) {
    this.settings = settings;
    this.parameters = parameters;
    this.particles = particles;
    this.couplings = couplings;
    lowering = parameters.lowering(FortranBlock::has);
    // WHIZARD fixes the masses and widths for a whole run, so they must not follow the scale.
    Set<Expr> fixed = new HashSet<>();
    particles.all().forEach(species -> fixed.addAll(List.of(species.mass(), species.width())));
    running = parameters.running(settings.running(), fixed);
  }

  /** The files by name, each after those that it uses. */
  public Map<String, String> files() throws IOException {
    String name = settings.name();
    Map<String, String> files = new LinkedHashMap<>();
    files.put("parameters." + name + ".values.f90", values());
    List<Map.Entry<String, Expr>> elements = couplings.elements();
    StringBuilder uses = new StringBuilder();
    StringBuilder computes = new StringBuilder();
    StringBuilder updates = new StringBuilder();
    for (int first = 0; first < elements.size(); ) {
      String number = String.valueOf(files.size());
      int count = Math.min(elements.size() - first, settings.couplingsPerFile());
      Blocks blocks = new Blocks();
      elements.subList(first, first + count).forEach(e -> blocks.assign(e.getKey(), e.getValue()));
      first += count;
      files.put(
          "parameters." + name + ".cpl" + number + ".f90",
          Template.fill(
              "couplings.f90",
              Map.of("NAME", name, "NUMBER", number, "SUBROUTINES", blocks.text())));
      uses.append("  use " + name + "_cpl" + number + ", only: &\n")
          .append("    compute" + number + " => compute, update" + number + " => update\n");
      computes.append("    call compute" + number + " ()\n");
      updates.append("    call update" + number + " ()\n");
    }
    files.put(
        "parameters." + name + ".f90",
        Template.fill(
            "parameters.f90",
            Map.of(
                "NAME", name,
                "USES", uses.toString(),
                "COMPUTE", computes.toString(),
                "UPDATE", updates.toString())));
    return files;
  }

  private String values() throws IOException {
    StringBuilder declarations = new StringBuilder();
    StringBuilder imports = new StringBuilder();
    int next = 1;
    for (Input input : parameters.inputs()) {
      declarations.append(declare(input.symbol(), input.name(), input.description()));
      String real = "par(" + next++ + ")";
      String value =
          input.imaginary().isEmpty() ? real : "cmplx(" + real + ", par(" + next++ + "), default)";
      imports.append("    " + names.get(input.symbol()) + " = " + value + "\n");
    }

    List<Expr> results = new ArrayList<>(List.of(particles.xi()));
    couplings.elements().forEach(element -> results.add(element.getValue()));
    particles.all().forEach(species -> results.addAll(List.of(species.mass(), species.width())));
    Set<Expr> needed = parameters.neededBy(results);
    Blocks blocks = new Blocks();
    for (Variable variable : parameters.derived()) {
      if (!needed.contains(variable.symbol())) continue;
      declarations.append(declare(variable.symbol(), variable.name(), variable.description()));
      blocks.assign(
          Objects.requireNonNull(names.get(variable.symbol())),
          variable.value(),
          running.contains(variable.symbol()));
    }
    blocks.assign("gauge_xi", particles.xi());
    for (Species species : particles.all()) {
      String slot = "(" + species.slot() + ")";
      Expr mass = Exprs.call("Re", species.mass());
      boolean fermion = species.kind() == FieldKind.FERMION;
      blocks.assign("mass" + slot, fermion ? mass : Exprs.call("Abs", mass));
      // O'Mega's propagators have mass times width, which must be positive for a negative mass too.
      blocks.assign(
          "width" + slot,
          fermion
              ? Exprs.call(
                  "cond",
                  Exprs.call("UnitStep", mass),
                  Exprs.negate(species.width()),
                  species.width())
              : species.width());
    }
    return Template.fill(
        "values.f90",
        Map.of(
            "NAME", settings.name(),
            "PARTICLES", String.valueOf(particles.all().size()),
            "SINGLES", String.valueOf(couplings.singles()),
            "PAIRS", String.valueOf(couplings.pairs()),
            "DECLARATIONS", declarations.toString(),
            "IMPORTS", imports.toString(),
            "STRONG",
                parameters
                    .strongCoupling()
                    .map(input -> "    " + names.get(input.symbol()) + " = alpha_s\n")
                    .orElse(""),
            "SUBROUTINES", blocks.text()));
  }

  private String declare(Expr symbol, String wanted, String description) {
    String name = "v_" + identifiers.identifier(wanted);
    names.put(symbol, name);
    String comment = Vocabulary.comment(description);
    return "  complex(default) :: " + name + (comment.isEmpty() ? "" : "  ! " + comment) + "\n";
  }

  /** The two subroutines of a module. */
  private final class Blocks {
    private final FortranBlock compute = new FortranBlock(names, lowering);
    private final FortranBlock update = new FortranBlock(names, lowering);

    void assign(String target, Expr formula) {
      assign(target, formula, Formulas.leaves(formula).stream().anyMatch(running::contains));
    }

    void assign(String target, Expr formula, boolean runs) {
      compute.assign(target, formula);
      if (runs) update.assign(target, formula);
    }

    String text() {
      return compute.subroutine("compute") + "\n" + update.subroutine("update");
    }
  }
}
