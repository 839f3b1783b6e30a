package org.feynix.web.internal.store;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.feynix.api.FeynixException;
import org.jspecify.annotations.Nullable;

/** Who may enter: the bearer of the link while there are no accounts, and then their holders. */
public final class Accounts {
  private static final long FIRST_USER = 1;
  private static final String SCHEME = "PBKDF2WithHmacSHA256";
  private static final int ITERATIONS = 600_000;
  private static final int SHORTEST_PASSWORD = 10;
  private static final int LONGEST_PASSWORD = 1000;
  private static final int MOST_FAILURES = 5;
  private static final Duration LOCKOUT = Duration.ofMinutes(1);
  private static final Duration SESSION = Duration.ofDays(14);
  private static final SecureRandom RANDOM = new SecureRandom();

  /** A user; the one without an account has an empty name. */
  public record User(long id, String name) {}

  private record Failures(int count, long until) {}

  private final Database database;
  private final String link = random(32);
  private final Map<String, Failures> failures = new HashMap<>();

  public Accounts(Database database) {
    this.database = database;
  }

  public static String random(int bytes) {
    byte[] value = new byte[bytes];
    RANDOM.nextBytes(value);
    return HexFormat.of().formatHex(value);
  }

  /** The token of the login link, which is new at each start. */
  public String link() {
    return link;
  }

  public boolean exist() {
    return !database.query("SELECT 1 FROM users WHERE name IS NOT NULL", row -> 1).isEmpty();
  }

  /** Makes an account, or changes its password and ends its sessions. */
  public void add(String name, String password) {
    if (!name.matches("[\\p{L}\\p{N}._@-]{1,64}")) {
      throw new FeynixException("a user's name has 1 to 64 letters, digits and . _ @ -");
    }
    if (password.length() < SHORTEST_PASSWORD || password.length() > LONGEST_PASSWORD) {
      throw new FeynixException(
          "a password needs " + SHORTEST_PASSWORD + " to " + LONGEST_PASSWORD + " characters");
    }
    String hash = hash(password, ITERATIONS, random(16));
    database.transaction(
        () -> {
          database.update("UPDATE users SET name = ? WHERE name IS NULL", name);
          database.update("INSERT OR IGNORE INTO users (name) VALUES (?)", name);
          setPassword(name, hash);
        });
  }

  public void lock(String name) {
    database.transaction(() -> setPassword(name, null));
  }

  private void setPassword(String name, @Nullable String hash) {
    if (database.update("UPDATE users SET password = ? WHERE name = ?", hash, name) == 0) {
      throw new FeynixException("there is no account " + name);
    }
    database.update(
        "DELETE FROM sessions WHERE owner IN (SELECT id FROM users WHERE name = ?)", name);
  }

  /** The token of a new session. Logins take turns, so that they can keep one core busy at most. */
  public synchronized String login(String name, String password) {
    long now = System.currentTimeMillis();
    failures.values().removeIf(one -> one.until() < now);
    int failed = failures.getOrDefault(name, new Failures(0, 0)).count();
    if (failed >= MOST_FAILURES) throw new Refusal(429, "too many attempts; wait for a minute");
    // An unknown name takes as long as a known one.
    String stored =
        database
            .query(
                "SELECT password FROM users WHERE name = ? AND password IS NOT NULL",
                row -> row.getString(1),
                name)
            .stream()
            .findFirst()
            .orElse(SCHEME + ":" + ITERATIONS + ":00:");
    String[] parts = stored.split(":", -1);
    if (!same(stored, hash(password, Integer.parseInt(parts[1]), parts[2]))) {
      failures.put(name, new Failures(failed + 1, now + LOCKOUT.toMillis()));
      throw new Refusal(401, "the name or the password is wrong");
    }
    failures.remove(name);
    String token = random(32);
    database.update("DELETE FROM sessions WHERE expires < ?", now);
    database.update(
        "INSERT INTO sessions SELECT ?, id, ? FROM users WHERE name = ? AND password = ?",
        digest(token),
        now + SESSION.toMillis(),
        name,
        stored);
    return token;
  }

  public void logout(String token) {
    database.update("DELETE FROM sessions WHERE digest = ?", digest(token));
  }

  public Optional<User> user(String token) {
    if (same(token, link) && !exist()) return Optional.of(new User(FIRST_USER, ""));
    return database
        .query(
            "SELECT id, name FROM sessions JOIN users ON id = owner WHERE digest = ? AND expires >"
                + " ?",
            row -> new User(row.getLong(1), row.getString(2)),
            digest(token),
            System.currentTimeMillis())
        .stream()
        .findFirst();
  }

  private static boolean same(String one, String other) {
    return MessageDigest.isEqual(
        one.getBytes(StandardCharsets.UTF_8), other.getBytes(StandardCharsets.UTF_8));
  }

  private static String hash(String password, int iterations, String salt) {
    HexFormat hex = HexFormat.of();
    try {
      byte[] key =
          SecretKeyFactory.getInstance(SCHEME)
              .generateSecret(
                  new PBEKeySpec(password.toCharArray(), hex.parseHex(salt), iterations, 256))
              .getEncoded();
      return SCHEME + ":" + iterations + ":" + salt + ":" + hex.formatHex(key);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String digest(String token) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
