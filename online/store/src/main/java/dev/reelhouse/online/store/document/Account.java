package dev.reelhouse.online.store.document;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * A user of the site.
 *
 * @param key the user name, normalized and in lower case for comparison
 * @param genres the favourite genres; null until the user has chosen, and empty if they chose none
 * @param created seconds since 1970; null if unknown
 */
public record Account(
    @BsonId String key,
    long userId,
    String username,
    String passwordHash,
    @Nullable List<String> genres,
    @Nullable Long created) {
  public static String keyOf(String username) {
    return Normalizer.normalize(username.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }
}
