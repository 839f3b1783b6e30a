package org.feynix.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One Wolfram-language evaluator with its definitions. Not for use by two threads at once. An
 * interrupt of the evaluating thread cancels the work with a fault, and leaves the session usable.
 *
 * <p>Evaluated code reads only below the session's first directory, the bundled models, the
 * directories of the files that the caller itself has had read and the git repositories around
 * these, and writes only below the first directory. Hidden files are out of its reach. {@link
 * #allow} widens both. Calls from outside an evaluation may use any path.
 */
@ProviderType
public interface Session {
  /** Evaluates an expression. */
  Expr evaluate(Expr expression);

  /**
   * Evaluates source text and returns the last statement's value; messages call it {@code origin}.
   */
  Expr evaluate(String code, String origin);

  /**
   * Evaluates a file and returns the last statement's value. A notebook goes on after an input that
   * fails, and ends in a fault that sums them up.
   */
  Expr load(Path file);

  /** Evaluates the chosen inputs of a notebook, which count from 1. */
  Expr load(Path notebook, IntPredicate inputs);

  /** From now on, the caller's scripts and code go on after a failure, as notebooks do. */
  void keepGoing();

  /**
   * Says that nothing is evaluated after the next file. A notebook then skips its last inputs if
   * they only assign values, which nothing can show any more.
   */
  void expectEnd();

  /**
   * Does the work of loading a model. An earlier model is dropped first, with its definitions,
   * states and diagnostics.
   */
  <T> T newModel(Supplier<T> loading);

  /**
   * The file to read for a name. It is that of {@link #resolve}, unless the name is of another
   * machine or of a stock file of FeynRules; then a note says what is read instead.
   */
  Path find(String name);

  /** The status that a script passed to {@code Quit}; once present, sources evaluate no further. */
  OptionalInt exitStatus();

  /** A path given by the user, relative to the session's current directory. */
  Path resolve(String path);

  /** The text of a file, whichever of the usual encodings and line ends it has. */
  String readText(Path file);

  /** Writes a text file aside and moves it into place. */
  void writeText(Path file, String text);

  /** The rules by which files are written. */
  UserFiles files();

  /**
   * The top-level assignments {@code name = ...} and {@code name[...] := ...} read so far,
   * unevaluated.
   */
  Map<String, List<Expr>> assignments();

  /**
   * Where {@code culprit} stands in the sources. Of several occurrences, this is the one whose
   * surroundings share most symbols with {@code context}.
   */
  Optional<Location> locate(Expr culprit, Expr context);

  /** A symbol that no other expression of this session contains, named after {@code stem}. */
  Symbol unique(String stem);

  /** What a bundle stored under {@code key}. */
  <T> Optional<T> state(Class<T> key);

  /** Stores a bundle's state, replacing what was under {@code key}. */
  <T> void setState(Class<T> key, T value);

  /** Gives a {@link #setting} a default, which outlasts restarts and the clearing of variables. */
  default void preset(String name, Expr value) {
    evaluate(Exprs.call("Set", Exprs.symbol(name), value));
  }

  /** The value of a variable, or else its {@link #preset}, or else its symbol. */
  default Expr setting(String name) {
    return evaluate(Exprs.symbol(name));
  }

  /** Lets evaluated code read and write at and below a path. */
  void allow(Path path);

  /** Refuses a path that the running code may not write to, or that is an input. */
  void checkWritable(Path path);

  long limit(Limit limit);

  void setLimit(Limit limit, long value);

  /**
   * Ends long work, with a fault, if it was cancelled or its time is up. Any thread may call this,
   * and it is cheap.
   */
  void checkpoint();

  /** Where model files have a sum or product that is not assigned to anything. */
  List<Location> discarded();

  /** The line of source text at a place, if the session has read it. */
  Optional<String> sourceLine(Location location);

  Reporter reporter();

  /** All that {@link #reporter} has been warned of, each once, whether it was shown or not. */
  List<Diagnostic> diagnostics();

  /** How many threads work for this session may use. */
  int threads();
}
