package org.feynix.spectrum.internal;

import static org.feynix.api.expr.Exprs.plus;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Mixing;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.Spectrum;
import org.feynix.api.spectrum.SpectrumService;
import org.feynix.api.vertex.VertexService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The spectrum service. */
@Component
public final class Spectra implements SpectrumService {
  private final VertexService vertices;

  /** The matrices that were last extracted for diagonalisation. */
  record Latest(List<MassMatrix> matrices) {}

  @Activate
  public Spectra(@Reference VertexService vertices) {
    this.vertices = vertices;
  }

  @Override
  public List<MassMatrix> massMatrices(Session session, Expr lagrangian, List<String> labels) {
    List<Mixing> mixings = MassMatrices.select(ModelService.current(session), labels);
    MassMatrices extraction = new MassMatrices(session, vertices, plus(lagrangian.items()));
    mixings.forEach(extraction::checkFirstStep);
    List<MassMatrix> unknown = new ArrayList<>();
    Set<String> assumed = new LinkedHashSet<>();
    for (Mixing mixing : mixings) {
      if (mixing.rotations().stream().noneMatch(Mixing.Rotation::isUnknown)) {
        throw new FeynixException("the mixing \"" + mixing.label() + "\" has no unknown matrix");
      }
      List<Sector> sectors = extraction.of(mixing);
      Computed.remember(session, mixing, sectors);
      for (Sector sector : sectors) {
        if (sector.matrix().rotations().stream().noneMatch(one -> one.known().isEmpty())) continue;
        unknown.add(extraction.complete(mixing, sector));
        assumed.addAll(sector.assumed());
      }
    }
    if (!assumed.isEmpty()) {
      session.reporter().note("Taking canonical kinetic terms for " + String.join(", ", assumed));
    }
    session.setState(Latest.class, new Latest(List.copyOf(unknown)));
    return List.copyOf(unknown);
  }

  @Override
  public Spectrum solve(Model model, List<MassMatrix> matrices, Function<Expr, Complex> values) {
    return Solver.solve(model, matrices, values);
  }
}
