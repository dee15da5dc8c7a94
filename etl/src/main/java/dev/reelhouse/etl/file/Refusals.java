package dev.reelhouse.etl.file;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.Wording;
import java.io.EOFException;
import java.io.IOException;
import org.apache.commons.io.function.IOSupplier;

/** Builds this module's {@link RefusedException}s with consistent wording. */
public final class Refusals {
  private Refusals() {}

  public static RefusedException file(String name, String reason, String advice) {
    return new RefusedException("Cannot load " + name + ": " + reason + ". " + advice + ".");
  }

  public static RefusedException damaged(String name, Throwable cause) {
    String detail =
        cause instanceof EOFException || cause.getMessage() == null
            ? "it ends early"
            : cause.getMessage();
    return new RefusedException(
        "Cannot load "
            + name
            + ": it is damaged or truncated ("
            + Wording.shorten(detail)
            + "). Download or copy it again.",
        cause);
  }

  /** Runs a decoder, and reports any failure of it as damage to the file. */
  public static <T> T unlessDamaged(String name, IOSupplier<T> decode) {
    try {
      return decode.get();
    } catch (RefusedException e) {
      throw e;
    } catch (IOException
        | RuntimeException
        | StackOverflowError
        | InternalError
        | AssertionError e) {
      throw damaged(name, e);
    } catch (OutOfMemoryError e) {
      // One corrupt byte in a length field can make the decoder allocate gigabytes.
      throw damaged(name, new IOException("a value in it is larger than the memory", e));
    }
  }

  public static RefusedException option(String option, String value, String expected) {
    return new RefusedException(Wording.wrongOption(option, value, expected));
  }

  public static RefusedException transactional(String name) {
    return file(
        name,
        "it is a part of a transactional Hive table, whose other files may change or delete its rows",
        "Copy the table in Hive to one that is not transactional, and load that");
  }
}
