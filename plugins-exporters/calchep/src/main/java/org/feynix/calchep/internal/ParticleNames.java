package org.feynix.calchep.internal;

import java.util.HashSet;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.export.Names;

/** Hands out the names of particles, which are too short in CompHEP for {@link Names}. */
final class ParticleNames {
  private static final int RADIX = 36;

  private final Settings settings;
  private final Set<String> taken = new HashSet<>();

  ParticleNames(Settings settings) {
    this.settings = settings;
  }

  /** Names reach the process syntax, C strings and the shell, so few characters are safe. */
  private boolean isLegal(String name) {
    return name.matches("[\\w+~-]+")
        && name.length() <= settings.longestParticle()
        && (!settings.compHep() || name.matches("..?|~..|._."));
  }

  /** Takes a name as it is, if it is legal and free. */
  boolean take(String name) {
    return isLegal(name) && taken.add(name);
  }

  /** A new name like the wanted one. The last character often tells the antiparticle, and stays. */
  String claim(String wanted) {
    String plain = Names.ascii(wanted).replaceAll("[^\\w+~-]", "_");
    String name = plain.isEmpty() ? "_" : plain;
    if (take(name)) return name;
    String last = name.substring(name.length() - 1);
    for (int kept = name.length() - 1; kept > 0; kept--) {
      if (take(name.substring(0, kept) + last)) return name.substring(0, kept) + last;
    }
    for (int serial = 1; ; serial++) {
      String suffix = Integer.toString(serial, RADIX);
      if (suffix.length() > 3) throw new FeynixException("no name is left for " + wanted);
      for (int kept = name.length(); kept >= 0; kept--) {
        if (take(name.substring(0, kept) + suffix)) return name.substring(0, kept) + suffix;
      }
    }
  }
}
