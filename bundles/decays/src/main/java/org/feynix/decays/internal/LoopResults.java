package org.feynix.decays.internal;

import java.util.List;
import org.feynix.api.decay.LoopVertices;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.ResultProvider;
import org.feynix.api.model.InteractionOrder;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.Vertex;
import org.feynix.decays.internal.loops.Loops;
import org.osgi.service.component.annotations.Component;

/** Offers the loop-induced vertices to exporters. */
@Component
public final class LoopResults implements ResultProvider<LoopVertices> {
  @Override
  public Class<LoopVertices> type() {
    return LoopVertices.class;
  }

  @Override
  public LoopVertices compute(ExportRequest request) {
    Loops loops = new Loops(request.model(), request.vertices());
    loops.report(request.reporter());
    request
        .reporter()
        .note(
            loops.vertices().isEmpty()
                ? "no loop couples a neutral scalar to photons or gluons"
                : "the loop-induced vertices hold for one scalar, on its mass shell");
    return new Result(request, loops, loops.model());
  }

  private record Result(ExportRequest request, Loops loops, Model model) implements LoopVertices {
    @Override
    public List<InteractionOrder> orders() {
      return loops.orders();
    }

    @Override
    public List<Vertex> vertices() {
      return loops.rules(request.reporter());
    }

    @Override
    public List<Decay> decays() {
      Widths widths = new Widths(model);
      return loops.decays(request.decays(), vertex -> widths.of(vertex, parent -> !parent.anti()));
    }
  }
}
