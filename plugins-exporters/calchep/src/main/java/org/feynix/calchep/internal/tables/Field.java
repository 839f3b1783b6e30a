package org.feynix.calchep.internal.tables;

/**
 * A name in the table of vertices.
 *
 * @param mirror what takes its place in the conjugate vertex
 */
public record Field(String name, String mirror) {
  /** A derived field of a vector boson: its ghost c, antighost C, Goldstone f or tensor t. */
  public Field derived(char kind) {
    return new Field(name + "." + kind, mirror + "." + kind);
  }

  Field conjugate() {
    return new Field(/* name= */ mirror, /* mirror= */ name);
  }
}
