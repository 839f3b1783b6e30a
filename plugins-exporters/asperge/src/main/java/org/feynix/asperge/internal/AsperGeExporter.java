package org.feynix.asperge.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.Model;
import org.feynix.api.spectrum.MassMatrix;
import org.osgi.service.component.annotations.Component;

/** Writes a stand-alone C++ program that diagonalises a model's mass matrices. */
@Component
public final class AsperGeExporter implements Exporter {
  private static final List<String> SUPPORT =
      List.of(
          "Makefile",
          "src/arrays.hpp",
          "src/basis.hpp",
          "src/card.cpp",
          "src/card.hpp",
          "src/eigensystem.cpp",
          "src/eigensystem.hpp",
          "src/functions.hpp",
          "src/main.cpp",
          "src/model.hpp",
          "src/real_eigensystem.cpp",
          "src/real_eigensystem.hpp",
          "src/solver.cpp",
          "src/solver.hpp");

  @Override
  public String format() {
    return "asperge";
  }

  @Override
  public String description() {
    return "A C++ program that computes masses and mixing matrices";
  }

  @Override
  public String functionName() {
    return "WriteASperGe";
  }

  @Override
  public String directorySuffix() {
    return "MD";
  }

  @Override
  public List<ExportOption> options() {
    return List.of(
        new ExportOption("Mix", Exprs.list(), "the label of a mixing, or a list; none means all"));
  }

  @Override
  public void export(ExportRequest request) throws IOException {
    Model model = request.model();
    Expr mix = request.option("Mix");
    List<MassMatrix> matrices =
        request.massMatrices(
            mix.isSymbol("All") ? List.of() : mix.items().stream().map(Expr::text).toList());
    Path directory = request.directory();
    Files.writeString(
        Files.createDirectory(directory.resolve("src")).resolve("model.cpp"),
        new ModelSource(model, matrices).text());
    Files.writeString(
        Files.createDirectory(directory.resolve("input")).resolve("Externals.dat"),
        InputCard.text(model));
    for (String name : SUPPORT) {
      try (InputStream stream =
          Objects.requireNonNull(AsperGeExporter.class.getResourceAsStream("/asperge/" + name))) {
        Files.copy(stream, directory.resolve(name));
      }
    }
    request.reporter().note(model.name() + ": " + matrices.size() + " mass matrices");
  }
}
