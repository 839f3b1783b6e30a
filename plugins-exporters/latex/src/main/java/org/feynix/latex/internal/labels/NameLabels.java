package org.feynix.latex.internal.labels;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feynix.api.export.TexLabel;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Particle;

/** Symbols for what a model names but gives no TeX form. */
public final class NameLabels {
  private static final Pattern GREEK_FIRST =
      Pattern.compile(
          "(alpha|beta|[gG]amma|[dD]elta|eps(?:ilon)?|zeta|eta|[tT]heta|kappa|[lL]am(?:bda)?|mu|nu"
              + "|[xX]i|rho|[sS]igma|tau|[pP]hi|chi|[pP]si|[oO]mega|\\p{IsGreek})"
              + "([A-Z0-9][A-Za-z0-9]*)?");
  private static final Pattern LETTER_FIRST =
      Pattern.compile(
          "[A-Za-z][A-Za-z0-9]|[a-z][A-Z0-9][A-Za-z0-9]*|[A-Z]\\d+|[A-Za-z](tau|mu|nu|chi|phi)");
  private static final Pattern SFERMION =
      Pattern.compile("s??(mu|tau?|v[emt]|[udcstbelvn])([lrLR]|\\d)?");
  private static final Map<String, String> FLAVOURS =
      Map.of(
          "mu",
          "\\mu",
          "ta",
          "\\tau",
          "tau",
          "\\tau",
          "l",
          "\\ell",
          "v",
          "\\nu",
          "n",
          "\\nu",
          "ve",
          "\\nu_{e}",
          "vm",
          "\\nu_{\\mu}",
          "vt",
          "\\nu_{\\tau}");

  /** The symbols, without charges, that the Particle Data Group gives these codes. */
  private static final Map<Integer, String> FERMIONS = new HashMap<>();

  static {
    List<String> quarks = List.of("d", "u", "s", "c", "b", "t");
    List<String> leptons = List.of("e", "\\mu", "\\tau");
    for (int i = 0; i < quarks.size(); i++) FERMIONS.put(i + 1, quarks.get(i));
    for (int i = 0; i < leptons.size(); i++) {
      FERMIONS.put(11 + 2 * i, leptons.get(i));
      FERMIONS.put(12 + 2 * i, "\\nu_{" + leptons.get(i) + "}");
    }
    FERMIONS.put(1000021, "\\tilde{g}");
    List<Integer> neutralinos = List.of(1000022, 1000023, 1000025, 1000035, 1000045);
    for (int i = 0; i < neutralinos.size(); i++) {
      FERMIONS.put(neutralinos.get(i), "\\tilde{\\chi}_{" + (i + 1) + "}^{0}");
    }
    FERMIONS.put(1000024, "\\tilde{\\chi}_{1}");
    FERMIONS.put(1000037, "\\tilde{\\chi}_{2}");
  }

  private NameLabels() {}

  /** What the model gives as a label. Roman letters are quicker to set than text. */
  public static String given(Expr label) {
    String tex = TexLabel.of(label).replace("\\text{", "\\mathrm{");
    Matcher braced = Pattern.compile("\\{(\\\\?[A-Za-z]+)\\}([\\^'].*)").matcher(tex);
    if (braced.matches()) return braced.group(1) + braced.group(2);
    return tex.isBlank() ? "{}" : tex;
  }

  /** The name as it is spelt. */
  public static String upright(String name) {
    return name.matches("[A-Za-z0-9]+")
        ? "\\mathrm{" + name + "}"
        : "\\text{" + Prose.of(name) + "}";
  }

  /** {@code lamR} is λ with an R below, {@code gs} is g with an s, and {@code vev} is a word. */
  public static String of(String name) {
    Matcher greek = GREEK_FIRST.matcher(name);
    if (greek.matches()) {
      String letter =
          greek.group(1).replaceFirst("(?<=^[lL]am)$", "bda").replaceFirst("^eps$", "epsilon");
      return given(symbol(letter)) + subscript(name.substring(greek.end(1)));
    }

    return LETTER_FIRST.matcher(name).matches() ? lettered(name) : given(symbol(name));
  }

  /** The i of a name such as Wi stands for the index, and the v of neutrinos for ν. */
  static String multiplet(FieldClass field) {
    String name = field.name();
    if (name.matches("[A-Z]i")) return name.substring(0, 1);
    boolean neutrino = name.matches("v.") && field.kind().hasSpinorIndex();
    return neutrino ? lettered("ν" + name.substring(1)) : of(name);
  }

  /** The first letter, with the rest below it. */
  static String lettered(String name) {
    int first = name.offsetByCodePoints(0, 1);
    return given(symbol(name.substring(0, first))) + subscript(name.substring(first));
  }

  private static String subscript(String rest) {
    return rest.isEmpty() ? "" : "_{" + given(symbol(rest)) + "}";
  }

  /** The symbol of a particle without its charge: the customary one for its code, or its name. */
  static String particle(FieldClass field, Particle particle, String name) {
    int code = Math.abs(particle.pdg());
    if (field.kind() == FieldKind.FERMION && FERMIONS.containsKey(code)) {
      // Models that are not supersymmetric borrow these codes for particles of their own.
      boolean borrowed = code > 1000000 && !field.options().containsKey("WeylComponents");
      if (!borrowed) return FERMIONS.get(code);
    }
    if (field.kind() == FieldKind.VECTOR && code == 22) return "\\gamma";
    Matcher sfermion = SFERMION.matcher(name);
    if (field.kind() == FieldKind.SCALAR
        && code % 1000000 <= 16
        && (code / 1000000 == 1 || code / 1000000 == 2)
        && sfermion.matches()) {
      String flavour = FLAVOURS.getOrDefault(sfermion.group(1), sfermion.group(1));
      String tex = Scripts.accented("tilde", flavour);
      String state = name.substring(sfermion.end(1)).toUpperCase(Locale.ROOT);
      if (state.isEmpty()) return tex;
      return tex.endsWith("}") && Scripts.hasSubscript(tex)
          ? tex.substring(0, tex.length() - 1) + " " + state + "}"
          : tex + "_{" + state + "}";
    }
    // Lorentz indices need the place below.
    if (field.kind().vectorIndices() > 0 && name.matches("[A-Za-z][a-z]")) return upright(name);
    return name.matches("[A-Za-z]0") ? name.charAt(0) + "^{0}" : of(name);
  }
}
