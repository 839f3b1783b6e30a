package org.feynix.asperge.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;

/** The card with a model's present inputs. */
final class InputCard {
  private static final String DECAY = "DECAY";

  private InputCard() {}

  static String block(Variable input) {
    return input.entry().orElseThrow().block().toUpperCase(Locale.ROOT);
  }

  static String text(Model model) {
    List<Variable> inputs =
        model.variables().values().stream()
            .filter(Variable::isInput)
            .sorted(
                Comparator.comparing(
                    InputCard::block,
                    Comparator.<String, Boolean>comparing(DECAY::equals)
                        .thenComparing(Comparator.naturalOrder())))
            .toList();
    StringBuilder card =
        new StringBuilder("# Inputs of the model " + Cpp.comment(model.name()) + "\n");
    String block = "";
    for (Variable input : inputs) {
      if (!block(input).equals(block)) {
        block = block(input);
        card.append(block.equals(DECAY) ? "\n" : "\nBLOCK " + block + "\n");
      }
      card.append(
          String.format(
              Locale.ROOT,
              "%s%s  %-23s # %s\n",
              block.equals(DECAY) ? DECAY : "",
              input.entry().orElseThrow().code().stream()
                  .map(number -> String.format(Locale.ROOT, " %4d", number))
                  .collect(Collectors.joining()),
              model.value(input.symbol()).re(),
              Cpp.comment(input.name())));
    }
    return card.toString();
  }
}
