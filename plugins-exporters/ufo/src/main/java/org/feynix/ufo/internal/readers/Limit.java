package org.feynix.ufo.internal.readers;

/** What a reader cannot do with a vertex. The text goes between the reader's name and the legs. */
enum Limit {
  HERWIG_OTHER_COLOUR("Herwig", "silently takes a wrong colour structure for"),
  HERWIG_LOST_TERMS("Herwig", "silently takes a wrong Lorentz structure for"),
  HERWIG_LEGS("Herwig", "leaves out, for more than four legs,"),
  HERWIG_SPINS("Herwig", "refuses the spins of"),
  HERWIG_COLOUR("Herwig", "refuses the colours of"),
  HERWIG_GENERIC("Herwig", "needs --include-generic for"),
  HERWIG_FORM_FACTOR("Herwig", "cannot read the form factor of"),
  SHERPA_LEGS("Sherpa", "needs a higher --nmax for"),
  SHERPA_SPINS("Sherpa", "has no code for the spins of"),
  SHERPA_COLOUR("Sherpa", "refuses the colours of"),
  SHERPA_FORM_FACTOR("Sherpa", "needs C++ of your own for the form factor of"),
  GOSAM_GAMMA("GoSam", "silently takes the fifth leg's gamma matrix for gamma5 in"),
  GOSAM_LEGS("GoSam", "leaves out, for more than six legs,"),
  GOSAM_COLOUR("GoSam", "has no algebra for the colours of"),
  GOSAM_FORM_FACTOR("GoSam", "cannot read the form factor of");

  final String reader;
  final String text;

  Limit(String reader, String text) {
    this.reader = reader;
    this.text = text;
  }
}
