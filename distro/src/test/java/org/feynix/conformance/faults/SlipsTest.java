package org.feynix.conformance.faults;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.VertexService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One slip in a bundled model gives a message, the same UFO, or another model that is valid. */
class SlipsTest {
  private static final int FACTOR = Integer.getInteger("feynix.slips.factor", 1);
  private static final long SEED = Long.getLong("feynix.slips.seed", 1);
  private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|\\\\\\[\\w+]|[A-Za-z][\\w$]*|,");

  private enum Kind {
    COMMA,
    TAKEN_NAME,
    MISSPELLING
  }

  private record Slip(Kind kind, String text, MatchResult token, String replacement) {
    String mutant() {
      return text.substring(0, token.start()) + replacement + text.substring(token.end());
    }

    @Override
    public String toString() {
      return (text.substring(Math.max(0, token.start() - 50), token.start())
              + "<<"
              + token.group()
              + " => "
              + replacement
              + ">>"
              + text.substring(token.end(), Math.min(text.length(), token.end() + 30)))
          .replaceAll("\\s+", " ");
    }
  }

  /** The lines of a UFO that came without a new message. */
  private record Silent(Lab lab, List<String> lines) {}

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "sm, 45",
    "two-scalars, 45",
    "wess-zumino, 30",
    "sm excited-quark, 15",
    "sm heavy-neutrino, 15",
    "sm higgs-gluon, 9",
    "sm rs-graviton, 6",
    "sm sextet-diquark, 15",
    "mssm, 3"
  })
  void noSlipIsSilent(String models, int rounds) throws IOException {
    List<String> base = new ArrayList<>(List.of(models.split(" ")));
    String text =
        Files.readString(Product.MODELS.resolve(base.remove(base.size() - 1) + ".fr"))
            .replaceAll("(?s)\\(\\*.*?\\*\\)", "");
    Silent original = export(base, text, null).orElseThrow();
    List<String> taken = List.copyOf(names(original.lab().model()));
    SplittableRandom random = new SplittableRandom(SEED);
    List<Slip> missed = new ArrayList<>();
    int told = 0;
    for (int round = 0; round < FACTOR * rounds; round++) {
      Slip slip = slip(Kind.values()[round % 3], text, taken, random);
      Optional<Silent> mutant =
          assertDoesNotThrow(() -> export(base, slip.mutant(), original), slip::toString);
      if (mutant.isEmpty()) {
        told++;
      } else if (!mutant.get().lines().equals(original.lines())
          && !isValid(slip, original, mutant.get())) {
        missed.add(slip);
      }
    }
    assertEquals(List.of(), missed);
    assertTrue(told > 0);
  }

  private static Set<String> names(Model model) {
    Set<String> names = new TreeSet<>(model.parameters().keySet());
    names.addAll(model.classes().keySet());
    return names;
  }

  private static Slip slip(Kind kind, String text, List<String> taken, SplittableRandom random) {
    List<MatchResult> tokens =
        TOKEN
            .matcher(text)
            .results()
            .filter(
                token ->
                    switch (kind) {
                      case COMMA -> token.group().equals(",");
                      case TAKEN_NAME -> taken.contains(token.group());
                      case MISSPELLING -> Character.isLetter(token.group().charAt(0));
                    })
            .toList();
    MatchResult token = tokens.get(random.nextInt(tokens.size()));
    String replacement =
        switch (kind) {
          case COMMA -> " ";
          case TAKEN_NAME -> taken.get(random.nextInt(taken.size()));
          case MISSPELLING -> misspelt(token.group(), random);
        };
    return new Slip(kind, text, token, replacement);
  }

  /** A letter is doubled, left out, or put in the other case. */
  private static String misspelt(String name, SplittableRandom random) {
    int place = random.nextInt(name.length());
    char letter = name.charAt(place);
    String typed =
        switch (random.nextInt(3)) {
          case 0 -> name.length() > 2 && place > 0 ? "" : letter + "x";
          case 1 ->
              Character.isLetter(letter) ? String.valueOf((char) (letter ^ 32)) : letter + "x";
          default -> "" + letter + letter;
        };
    return name.substring(0, place) + typed + name.substring(place + 1);
  }

  private Optional<Silent> export(List<String> base, String text, Silent original)
      throws IOException {
    Path folder = Files.createTempDirectory(directory, "mutant");
    Files.writeString(folder.resolve("m.fr"), text);
    Lab lab = new Lab(folder);
    lab.session.setLimit(Limit.TIME, 120);
    try {
      Product.service(ModelService.class)
          .load(lab.session, Stream.concat(base.stream(), Stream.of("m.fr")).toList());
      List<String> parts = Product.service(VertexService.class).lagrangianParts(lab.session);
      if (!lab.warnings.isEmpty()) return Optional.empty();
      lab.run("WriteUFO[" + String.join(" + ", parts) + ", Output -> \"out\", AddDecays -> False]");
    } catch (FeynixException e) {
      return Optional.empty();
    }
    if (original != null && !original.lab().warnings.containsAll(lab.warnings)) {
      return Optional.empty();
    }
    List<String> lines = new ArrayList<>();
    for (String file :
        List.of("particles", "parameters", "vertices", "couplings", "lorentz", "coupling_orders")) {
      lines.addAll(Files.readAllLines(folder.resolve("out/" + file + ".py")));
    }
    return Optional.of(new Silent(lab, lines));
  }

  private static boolean isValid(Slip slip, Silent original, Silent mutant) {
    String word = slip.token().group();
    if (plain(mutant, slip.replacement(), word).equals(plain(original, slip.replacement(), word))) {
      return true;
    }
    String start = slip.text().substring(0, slip.token().start());
    if (slip.kind() == Kind.COMMA) {
      return start.matches("(?s).*ArcTan\\[([^\\[\\]]|\\[[^\\[\\]]*])*");
    }
    // Any name will do for output, and a hierarchy may have an order that no parameter has.
    if (start.endsWith("ParameterName -> ") || start.matches("(?s).*Hierarchy = [^;]*")) {
      return mutant.lines().size() >= original.lines().size();
    }
    Model before = original.lab().model();
    Model after = mutant.lab().model();
    // Another name in a formula is another model, as long as every declaration stands.
    return slip.kind() == Kind.TAKEN_NAME
        && names(after).equals(names(before))
        && inputs(after).equals(inputs(before))
        && (isNumber(before, word) == isNumber(before, slip.replacement())
            || (isFactor(before, word) && isFactor(before, slip.replacement())));
  }

  /** The words of a UFO, whatever their order, its TeX labels and the choice between two names. */
  private static List<String> plain(Silent ufo, String name, String other) {
    return ufo.lines().stream()
        .map(line -> line.replaceAll("texname = '[^']*'", ""))
        .map(line -> name.isBlank() ? line : line.replace(name, other))
        .flatMap(line -> Stream.of(line.split("\\s+")))
        .sorted()
        .toList();
  }

  private static List<String> inputs(Model model) {
    return model.variables().values().stream()
        .filter(Variable::isInput)
        .map(input -> input.symbol() + " " + input.entry() + " " + input.value())
        .toList();
  }

  private static boolean isNumber(Model model, String name) {
    return model.parameters().containsKey(name);
  }

  /** A parameter or field without indices can stand wherever another one does. */
  private static boolean isFactor(Model model, String name) {
    return (isNumber(model, name)
            ? model.parameters().get(name).indices()
            : model.classes().get(name).indices())
        .isEmpty();
  }
}
