package dev.reelhouse.warehouse.erasure;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.WarehouseFiles;
import dev.reelhouse.warehouse.lease.WriteLease;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.function.Predicate;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/**
 * The random secret under which the ids of erased users are hashed, with HMAC-SHA256. Without it,
 * anyone could find a short id by hashing every candidate.
 */
final class ErasureKey implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int KEY_BYTES = 32;
  private static final int DIGEST_BYTES = 16;
  private static final FsPermission OWNER_ONLY = new FsPermission("600");

  private final String secret;
  private transient @Nullable HmacUtils hmac;

  private ErasureKey(String secret) {
    this.secret = secret;
  }

  /** Returns the key's file, in the warehouse that has this folder. */
  static Path file(Path root) {
    return new Path(root, "_reelhouse/erasure.key");
  }

  /** Returns the warehouse's key, which is created on first use and never replaced. */
  static ErasureKey of(WriteLease lease) throws IOException {
    WarehouseFiles warehouse = lease.warehouse();
    if (warehouse.fs().exists(file(warehouse.root()))) {
      return read(warehouse.fs(), file(warehouse.root()), check -> true);
    }
    byte[] random = new byte[KEY_BYTES];
    new SecureRandom().nextBytes(random);
    String secret = HexFormat.of().formatHex(random);
    Path draft = new Path(new Path(warehouse.scratchFolder(), lease.runId()), "erasure.key");
    warehouse.fs().mkdirs(draft.getParent());
    try (FSDataOutputStream out = FileSystem.create(warehouse.fs(), draft, OWNER_ONLY)) {
      out.write((secret + "\n").getBytes(US_ASCII));
      out.hsync();
    }
    lease.replace(draft, file(warehouse.root()));
    return new ErasureKey(secret);
  }

  /** Reads the key, or throws {@link RefusedException} unless its {@link #check} passes. */
  static ErasureKey read(FileSystem fs, Path file, Predicate<String> check) throws IOException {
    try (InputStream in = fs.open(file)) {
      String secret = new String(in.readNBytes(4 * KEY_BYTES), US_ASCII).strip();
      if (secret.isEmpty() || !check.test(new ErasureKey(secret).check())) {
        throw refusal(file, "is not the key that they were erased with. Restore it from a backup");
      }
      return new ErasureKey(secret);
    } catch (FileNotFoundException | AccessControlException e) {
      throw refusal(
          file,
          fs.exists(file)
              ? "cannot be read by this account. Use the account that owns it, or let this one"
                  + " read it"
              : "is missing. Restore it from a backup");
    }
  }

  /** Returns the hash by which an id is recognised. */
  String digest(String id) {
    return HexFormat.of().formatHex(hash("id:" + id), 0, DIGEST_BYTES);
  }

  /** Masks the number of a text id, or unmasks a masked one. */
  long mask(String id, long number) {
    return number ^ ByteBuffer.wrap(hash("number:" + id)).getLong();
  }

  /** Returns a value that tells this key from any other, and reveals nothing of it. */
  String check() {
    return HexFormat.of().formatHex(hash("check"), 0, Long.BYTES);
  }

  private synchronized byte[] hash(String text) {
    if (hmac == null) {
      hmac = new HmacUtils(HmacAlgorithms.HMAC_SHA_256, secret);
    }
    return hmac.hmac(text);
  }

  private static RefusedException refusal(Path file, String problem) {
    return new RefusedException("Cannot keep the erased users out: " + file + " " + problem + ".");
  }
}
