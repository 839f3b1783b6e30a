package org.feynix.model.internal.declarations;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;

/** All that a model is built from: the merged files, and what was changed since. */
public record Declarations(
    String name, Map<String, List<Expr>> lists, List<Expr> restrictions, Map<Expr, Double> inputs) {
  public static final String PARAMETERS = "M$Parameters";
  public static final String CLASSES = "M$ClassesDescription";
  public static final String GROUPS = "M$GaugeGroups";
  public static final String SUPERFIELDS = "M$Superfields";
  public static final String INFORMATION = "M$Information";
  public static final String HIERARCHY = "M$InteractionOrderHierarchy";
  public static final String LIMITS = "M$InteractionOrderLimit";
  public static final String REPRESENTATIONS = "M$AddedRepresentations";
  public static final String FORM_FACTORS = "M$FormFactors";
  public static final String MIXINGS = "M$MixingsDescription";
  public static final String VEVS = "M$vevs";
  public static final List<String> LISTS =
      List.of(
          PARAMETERS,
          CLASSES,
          GROUPS,
          INFORMATION,
          HIERARCHY,
          LIMITS,
          REPRESENTATIONS,
          FORM_FACTORS,
          SUPERFIELDS,
          MIXINGS,
          VEVS);

  /**
   * Reads the files in turn. Each may set every list anew, and its entries add to the earlier ones.
   */
  public static Declarations read(Session session, List<Path> files) {
    Map<String, Set<Expr>> merged = new HashMap<>();
    SourceSlips slips = new SourceSlips(session, merged);
    if (files.isEmpty()) {
      collect(session, merged);
      slips.check();
    }
    Credits credits = new Credits(session);
    for (Path file : files) {
      session.load(file);
      collect(session, merged);
      slips.check();
      credits.add(file);
    }
    if (!files.isEmpty()) merged.computeIfPresent(INFORMATION, (list, all) -> credits.entries());
    Map<String, List<Expr>> lists = new HashMap<>();
    merged.forEach(
        (list, entries) ->
            lists.put(
                list,
                session
                    .evaluate(call("Set", symbol(list), list(List.copyOf(entries))))
                    .items()
                    .stream()
                    .distinct()
                    .toList()));
    String fileName =
        files.isEmpty()
            ? "Model"
            : String.valueOf(files.get(0).getFileName()).replaceFirst("\\.fr$", "");
    return new Declarations(
        session.evaluate(symbol("M$ModelName")) instanceof Text name ? name.text() : fileName,
        lists,
        List.of(),
        Map.of());
  }

  private static void collect(Session session, Map<String, Set<Expr>> merged) {
    for (String list : LISTS) {
      Expr value = session.evaluate(symbol(list));
      if (value.isSymbol(list)) continue;
      if (!value.is("List")) {
        throw new FeynixException(
            session.locate(symbol(list), value).orElse(null), list + " must be a list");
      }
      merged.computeIfAbsent(list, key -> new LinkedHashSet<>()).addAll(value.items());
    }
  }

  public List<Expr> entries(String list) {
    return lists.getOrDefault(list, List.of());
  }

  /** The entries of a list. Of those with one name, which is {@code what}, the first counts. */
  public List<Declaration> declared(
      WrittenEntries written, String list, String what, Faults faults) {
    Map<Expr, Declaration> declared = new LinkedHashMap<>();
    faults.each(
        entries(list),
        entry -> {
          Declaration next = Declaration.of(written, entry, list);
          Declaration first =
              declared.putIfAbsent(next.get("ClassName").orElse(next.label()), next);
          if (first == null) return;
          if (list.equals(MIXINGS)) {
            throw next.fault("", "this label is used twice" + first.place(""));
          }
          next.yieldTo(first, what);
        });
    return List.copyOf(declared.values());
  }
}
