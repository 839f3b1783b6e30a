package org.feynix.calchep.internal.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.feynix.api.FeynixException;
import org.feynix.api.export.Names;

/** Hands out the names of particles, which are too short in CompHEP for {@link Names}. */
final class ParticleNames {
  private static final int RADIX = 36;

  /** The protons of CompHEP's table of beams. */
  private static final Pattern BEAMS = Pattern.compile("[pP][1bhq]?");

  private final Settings settings;
  private final Set<String> taken = new HashSet<>();

  ParticleNames(Settings settings) {
    this.settings = settings;
  }

  /** Names reach the process syntax, C strings and the shell, so few characters are safe. */
  private boolean isLegal(String name) {
    return name.matches("[\\w+~-]+")
        && name.length() <= settings.longestParticle()
        && (!settings.compHep() || (name.matches("..?|~..|._.") && !BEAMS.matcher(name).matches()));
  }

  /** Takes a name as it is, if it is legal and free. */
  boolean take(String name) {
    return isLegal(name) && taken.add(name);
  }

  /** A new name like the wanted one. */
  String claim(String wanted) {
    String plain = Names.ascii(wanted).replaceAll("[^\\w+~-]", "_");
    String name = plain.isEmpty() ? "x" : plain;
    List<String> candidates = new ArrayList<>(List.of(name));
    if (settings.compHep() && name.matches("[A-Za-z].+~")) {
      // CompHEP's own models tell an antiparticle by the case of its first letter.
      char first = name.charAt(0);
      char other =
          Character.isUpperCase(first)
              ? Character.toLowerCase(first)
              : Character.toUpperCase(first);
      candidates.add("" + other + name.charAt(name.length() - 2));
    }
    // The last character often tells the antiparticle or the flavour, and stays.
    for (int kept = name.length() - 2; kept > 0; kept--) {
      candidates.add(name.substring(0, kept) + name.charAt(name.length() - 1));
    }
    for (String candidate : candidates) {
      if (take(candidate)) return candidate;
    }
    String stem = name.substring(0, Math.min(name.length(), settings.longestParticle() - 2));
    for (int serial = 1; serial < RADIX * RADIX; serial++) {
      String suffix = Integer.toString(serial, RADIX);
      for (String start : List.of(stem, stem + "_", "~")) {
        if (take(start + suffix)) return start + suffix;
      }
    }
    throw new FeynixException(settings.program() + " has no name left for " + wanted);
  }
}
