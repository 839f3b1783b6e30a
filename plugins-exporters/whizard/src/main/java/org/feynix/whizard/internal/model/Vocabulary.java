package org.feynix.whizard.internal.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.export.Names;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;

/**
 * The names of Sindarin, WHIZARD's language, in which particles and parameters share one name
 * space. Those of the particles depend on the model alone, not on the options.
 */
public final class Vocabulary {
  private static final int LONGEST = 60;

  /** Keywords of model files and scripts, and variables that WHIZARD itself looks up. */
  private static final Set<String> RESERVED =
      Set.of(
          """
          GeV I MeV TeV abarn abs acos acosh alias all alphas analysis and anti any as asin asinh
          atan atanh beam beams by ceiling charge checkpoint clear cluster collect color combine
          compile complex conjg cos cosh count cuts degree derived eV else elsif end endif error
          eval exec exit exp expect external extract false fbarn floor gauge graph helicity
          histogram if in include incoming index int integral integrate invisible isospin
          iterations join keV left let library like log log10 logical luminosity mass max meV min
          mod model modulo mrad name nbarn nint no not num_id observable or other outgoing
          parameter particle parton pbarn pdg pi plot polarized printf process prod quit rad real
          record rescan results reweight right scale scan scheme schemes seed select selection sgn
          show simulate sin sinh slha_entry sort spin sprintf sqrt sqrts stable string subevt sum
          tan tanh tex_anti tex_name then tolerance true unstable unused vertex weight width
          Eta E Dist Hel M M2 PDG P Phi Pl Pt Px Py Pz Rap Theta Theta_star Index kT Ncl Nacl\
          """
              .split("\\s+"));

  private final Map<Leg, String> particles = new HashMap<>();
  private final Set<String> particleNames = new HashSet<>();
  private final Set<String> identifiers = new HashSet<>();
  private final Names forParticles = new Names(LONGEST, true, identifiers::contains);
  private final Names forIdentifiers =
      new Names(LONGEST, true, name -> RESERVED.contains(name) || particleNames.contains(name));

  public Vocabulary(Model model) {
    for (Leg leg : members(model)) {
      particles.put(leg, particle(leg.name()));
      particles.computeIfAbsent(leg.conjugate(), anti -> particle(anti.name()));
    }
  }

  /** The particles of a model, without antiparticles and ghosts. */
  static List<Leg> members(Model model) {
    return Leg.particlesOf(model).stream()
        .filter(leg -> leg.field().kind() != FieldKind.GHOST)
        .toList();
  }

  public String name(Leg leg) {
    return Objects.requireNonNull(particles.get(leg));
  }

  /** A new name of a particle. It passes through a Makefile, a shell and O'Mega's parser. */
  public String particle(String wanted) {
    String plain = Names.ascii(wanted).replaceAll("[^\\w+~-]", "_");
    String name =
        forParticles.claim(plain.isEmpty() || plain.startsWith("-") ? "x" + plain : plain);
    particleNames.add(name);
    return name;
  }

  /** A new name that needs no quotes. */
  public String identifier(String wanted) {
    String plain = Names.ascii(wanted).replaceAll("\\W", "");
    String name = forIdentifiers.claim(plain.matches("[A-Za-z].*") ? plain : "x" + plain);
    identifiers.add(name);
    return name;
  }

  /** The symbol of a particle in Lagrangians, as a second name, if it is free. */
  public Optional<String> alias(Leg leg) {
    String symbol = leg.symbol();
    boolean free =
        symbol.matches("[A-Za-z][A-Za-z0-9]*")
            && !RESERVED.contains(symbol)
            && !particleNames.contains(symbol)
            && !identifiers.contains(symbol);
    return free ? Optional.of(particle(symbol)) : Optional.empty();
  }

  /** Text of the model for a comment that ends with its line. */
  public static String comment(String text) {
    String plain = Names.ascii(text).replaceAll("[^!-~]+", " ").strip();
    return plain.substring(0, Math.min(plain.length(), LONGEST));
  }
}
