package dev.reelhouse.online.server.security;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.mongodb.MongoException;
import dev.reelhouse.online.server.http.Problems;
import dev.reelhouse.online.store.document.Account;
import dev.reelhouse.online.store.mongo.Accounts;
import dev.reelhouse.online.store.mongo.Mongo;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ResponseStatusException;

/**
 * Checks passwords, issues bearer tokens and finds a token's session. Passwords are stored with
 * bcrypt, and tokens as SHA-256 hashes.
 */
@Component
public final class Sessions {
  private static final int SHORTEST_PASSWORD = 8;

  /** The most bytes of a password that bcrypt reads. */
  private static final int MOST_PASSWORD_BYTES = 72;

  private static final int TOKEN_BYTES = 32;

  /** How long a session is cached, and so how long a sign-out at another server takes to apply. */
  private static final Duration FRESH_FOR = Duration.ofSeconds(2);

  /**
   * A new session.
   *
   * @param expires seconds since 1970
   */
  public record Token(String token, long expires) {}

  private final PasswordEncoder passwords =
      PasswordEncoderFactories.createDelegatingPasswordEncoder();
  private final SecureRandom random = new SecureRandom();
  private final SignInLimit limit = new SignInLimit();
  private final Accounts accounts;
  private final Duration lifetime;
  private final Cache<String, Accounts.Session> known =
      Caffeine.newBuilder().maximumSize(100_000).expireAfterWrite(FRESH_FOR).build();

  /**
   * A dummy hash that is checked for an unknown name, so that the reply takes as long as for a
   * wrong password.
   */
  private final String dummyHash;

  Sessions(Mongo mongo, @Value("${reelhouse.token-lifetime}") Duration lifetime) {
    this.accounts = mongo.accounts();
    this.lifetime = lifetime;
    this.dummyHash = hash(UUID.randomUUID().toString());
  }

  public String hash(String password) {
    if (!isUsable(password)) {
      throw Problems.badRequest(
          "Give a password of at least "
              + SHORTEST_PASSWORD
              + " characters and at most "
              + MOST_PASSWORD_BYTES
              + " bytes.");
    }
    return requireNonNull(passwords.encode(password));
  }

  /** Signs a user in, and returns a new token. The client's address is null if it is unknown. */
  public Token begin(String username, String password, @Nullable String address) {
    String key = Account.keyOf(username);
    limit.attempt(sha256(key), address);
    Optional<Account> account;
    try {
      account = accounts.find(key);
    } catch (MongoException e) {
      limit.undecided(sha256(key), address);
      throw e;
    }
    boolean matches =
        isUsable(password)
            && passwords.matches(password, account.map(Account::passwordHash).orElse(dummyHash));
    if (!matches || account.isEmpty()) {
      throw new ResponseStatusException(
          HttpStatus.UNAUTHORIZED, "The username or the password is wrong.");
    }
    limit.succeeded(sha256(key), address);
    byte[] secret = new byte[TOKEN_BYTES];
    random.nextBytes(secret);
    Token token =
        new Token(
            Base64.getUrlEncoder().withoutPadding().encodeToString(secret),
            Instant.now().plus(lifetime).getEpochSecond());
    accounts.begin(
        new Accounts.Session(sha256(token.token()), key, account.get().userId(), token.expires()));
    return token;
  }

  Optional<Accounts.Session> find(String token) {
    return Optional.ofNullable(
            known.get(sha256(token), hash -> accounts.session(hash).orElse(null)))
        .filter(session -> session.expires() > Instant.now().getEpochSecond());
  }

  public void end(Accounts.Session session) {
    accounts.end(session);
    known.invalidate(session.tokenHash());
  }

  /** Evicts a user's cached sessions, after they have been removed from MongoDB. */
  public void forget(long userId) {
    known.asMap().values().removeIf(session -> session.userId() == userId);
  }

  @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.HOURS)
  void removeExpired() {
    accounts.endExpired(Instant.now());
  }

  private static boolean isUsable(String password) {
    return password.length() >= SHORTEST_PASSWORD
        && password.getBytes(UTF_8).length <= MOST_PASSWORD_BYTES;
  }

  private static String sha256(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
