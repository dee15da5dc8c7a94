package dev.reelhouse.warehouse.erasure;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.TableVersion;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The users whose rows must stay out of the warehouse. It answers whether an id is one of theirs,
 * and cannot list them. A Spark task may carry it.
 */
public final class ForgottenUsers implements Serializable {
  public static final String TABLE = "forgotten_users";
  public static final ForgottenUsers NONE = new ForgottenUsers(null, Set.of(), Map.of());

  private static final long serialVersionUID = 1;

  private final @Nullable ErasureKey key;
  private final HashSet<String> digests;
  private final HashMap<String, Long> maskedNumbers;

  private ForgottenUsers(
      @Nullable ErasureKey key, Set<String> digests, Map<String, Long> maskedNumbers) {
    this.key = key;
    this.digests = new HashSet<>(digests);
    this.maskedNumbers = new HashMap<>(maskedNumbers);
  }

  /**
   * Reads the erased users of a warehouse.
   *
   * @throws RefusedException if there are some, and the key to recognise them by cannot be read
   */
  public static ForgottenUsers of(Snapshot snapshot) {
    TableVersion version = snapshot.tables().get(TABLE);
    if (version == null || version.rowCount() == 0) {
      return NONE;
    }
    Set<String> digests = new HashSet<>();
    Map<String, Long> masked = new HashMap<>();
    Set<String> checks = new HashSet<>();
    snapshot.scan(
        TABLE,
        row -> {
          digests.add(row.getString("digest", 0));
          checks.add(row.getString("keyCheck", 0));
          if (row.getFieldRepetitionCount("maskedNumber") > 0) {
            masked.put(row.getString("digest", 0), row.getLong("maskedNumber", 0));
          }
        });
    // A table's file is <root>/<table>/<runId>/<file>.
    Path file = ErasureKey.file(snapshot.files(TABLE).get(0).getParent().getParent().getParent());
    try {
      // Hadoop returns the file system that it has cached since the warehouse was opened.
      ErasureKey key =
          ErasureKey.read(file.getFileSystem(new Configuration()), file, checks::contains);
      return new ForgottenUsers(key, digests, masked);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public boolean isEmpty() {
    return digests.isEmpty();
  }

  /**
   * Whether this is an id of an erased user: a text id as the input has it, or {@code
   * Long.toString} of a numeric id or of the number that stood for a text id.
   */
  public boolean contains(String id) {
    return key != null && digests.contains(key.digest(id));
  }

  /** Returns the number that stood for an erased text id; empty for any other id. */
  OptionalLong numberOf(String id) {
    Long masked = key == null ? null : maskedNumbers.get(key.digest(id));
    return key == null || masked == null
        ? OptionalLong.empty()
        : OptionalLong.of(key.mask(id, masked));
  }
}
