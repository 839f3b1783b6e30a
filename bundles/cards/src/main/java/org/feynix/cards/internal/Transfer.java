package org.feynix.cards.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;

/** The values that a card has so far given to the inputs of a model. */
final class Transfer {
  private final Model model;
  private final Card card;
  private final Reporter reporter;
  private final Map<CardEntry, List<Variable>> inputs = new LinkedHashMap<>();
  private final Map<String, List<CardEntry>> blocks = new LinkedHashMap<>();
  private final Map<CardEntry, Double> values = new HashMap<>();
  private final List<String> conversions = new ArrayList<>();
  private final Losses losses = new Losses();

  Transfer(Model model, String name, String text, Reporter reporter) {
    this.model = model;
    this.reporter = reporter;
    for (Variable input : model.variables().values()) {
      if (!input.isInput()) continue;
      CardEntry entry = Card.normalised(input.entry().orElseThrow());
      if (!inputs.containsKey(entry)) {
        blocks.computeIfAbsent(entry.block(), block -> new ArrayList<>()).add(entry);
      }
      inputs.computeIfAbsent(entry, key -> new ArrayList<>()).add(input);
    }
    card = new Card(name, text, blocks.keySet(), reporter);
  }

  Card card() {
    return card;
  }

  Reporter reporter() {
    return reporter;
  }

  Losses losses() {
    return losses;
  }

  /** The blocks in which the model has inputs. */
  Set<String> blocks() {
    return blocks.keySet();
  }

  /** The entries of a block that are inputs of the model. */
  List<CardEntry> declared(String block) {
    return blocks.getOrDefault(block, List.of());
  }

  boolean declares(String block) {
    return blocks.containsKey(block);
  }

  boolean declares(CardEntry entry) {
    return inputs.containsKey(entry);
  }

  /** The names of the inputs at an entry. */
  List<String> names(CardEntry entry) {
    return inputs.getOrDefault(entry, List.of()).stream().map(Variable::name).toList();
  }

  boolean isSet(CardEntry entry) {
    return values.containsKey(entry);
  }

  /** Whether an entry is an input that has got no value yet. */
  boolean lacks(CardEntry entry) {
    return declares(entry) && !isSet(entry);
  }

  /** What an input has been given, or else the card's value, or else the model's present one. */
  Optional<Double> known(CardEntry entry) {
    return Optional.ofNullable(values.get(entry))
        .or(() -> card.take(entry))
        .or(
            () ->
                Optional.ofNullable(inputs.get(entry))
                    .map(variables -> model.value(variables.get(0).symbol()).re()));
  }

  /** The card's value of an entry together with its imaginary part, if it has either. */
  Optional<Complex> complex(CardEntry entry) {
    Optional<Double> re = card.take(entry);
    Optional<Double> im = card.take(Card.imaginary(entry));
    return re.or(() -> im).map(any -> new Complex(re.orElse(0.0), im.orElse(0.0)));
  }

  /** Gives a value to an entry, if it is an input. */
  void set(CardEntry entry, double value) {
    // The sum turns a negative zero into zero.
    if (declares(entry)) values.put(entry, value + 0.0);
  }

  /** Sets both parts of an entry; an imaginary part without a place is lost, relative to a unit. */
  void set(CardEntry entry, Complex value, double unit) {
    if (!declares(entry)) return;
    set(entry, value.re());
    if (declares(Card.imaginary(entry))) {
      set(Card.imaginary(entry), value.im());
    } else if (value.im() != 0) {
      losses.phase(entry.block(), Math.abs(value.im()) / unit);
    }
  }

  /** Records a conversion, as in "TU = AU YU". */
  void converted(String text) {
    conversions.add(text);
  }

  List<String> conversions() {
    return conversions;
  }

  /** Gives each input that has no value yet the one at its own place in the card. */
  void copy() {
    Map<String, CardEntry> places = new HashMap<>();
    inputs.forEach((entry, variables) -> variables.forEach(v -> places.put(v.name(), entry)));
    for (String block : blocks.keySet()) {
      for (List<Integer> code : card.block(block).codes()) {
        Block.Entry given = card.block(block).find(code).orElseThrow();
        CardEntry entry = code.isEmpty() ? only(block, given) : new CardEntry(block, code);
        if (!lacks(entry)) continue;
        if (code.isEmpty() && card.peek(entry).filter(v -> v != given.value()).isPresent()) {
          throw new FeynixException(
              given.line().location(), entry + " is given twice, with different values");
        }
        set(entry, given.take());
        compareComment(entry, given.line(), places);
      }
    }
  }

  /** A block such as ALPHA has a single number without a counter. */
  private CardEntry only(String block, Block.Entry given) {
    List<CardEntry> entries = declared(block);
    String word = given.line().words().get(0);
    if (entries.size() != 1
        || Card.listsParticles(block)
        || entries.get(0).toString().equals(block + " " + word)) {
      throw new FeynixException(
          given.line().location(),
          "this entry of the block " + block + " needs both a counter and a value");
    }
    return entries.get(0);
  }

  /** Counters shift when a parameter is added to a model, which an older card then betrays. */
  private void compareComment(CardEntry entry, Card.Line line, Map<String, CardEntry> places) {
    CardEntry named = places.get(line.comment());
    if (named == null || named.equals(entry) || Card.listsParticles(entry.block())) return;
    reporter.warn(
        line.location(),
        "this line sets "
            + String.join(" and ", names(entry))
            + ", but its comment names "
            + line.comment()
            + ", which the model has at "
            + named);
  }

  /** The values by the symbols of the inputs. */
  Map<Expr, Double> values() {
    Map<Expr, Double> bySymbol = new HashMap<>();
    values.forEach(
        (entry, value) ->
            inputs.getOrDefault(entry, List.of()).forEach(v -> bySymbol.put(v.symbol(), value)));
    return bySymbol;
  }
}
