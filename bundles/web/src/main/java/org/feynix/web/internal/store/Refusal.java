package org.feynix.web.internal.store;

/** A request that is not served, with its HTTP status and a sentence for the user. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public final int status;

  public Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  public static Refusal bad(String message) {
    return new Refusal(400, message);
  }

  /** Also for what belongs to someone else, so that nobody learns of it. */
  public static Refusal missing(String what) {
    return new Refusal(404, "there is no such " + what);
  }

  public static Refusal conflict(String message) {
    return new Refusal(409, message);
  }
}
