package dev.reelhouse.etl.read;

import dev.reelhouse.warehouse.RefusedException;
import dev.reelhouse.warehouse.compat.LakehouseJar;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Calls the module {@code lakehouse}, whose libraries only Delta and Iceberg tables need. */
public final class Lakehouse {
  private static final String ENTRY = "dev.reelhouse.lakehouse.TableCopy";

  /**
   * The loader of the lakehouse jar. Never closed, since the libraries' thread pools and shutdown
   * hooks keep loading classes.
   */
  private static @Nullable ClassLoader ownLoader;

  private Lakehouse() {}

  /**
   * Copies the table's current rows to plain Parquet, in this process.
   *
   * @param format "Delta" or "Iceberg"
   * @param name what messages call the table
   * @param table its folder, or one of an Iceberg table's metadata files
   * @param target a folder that is empty or absent
   */
  public static void copy(String format, String name, Path table, Path target, Configuration hadoop)
      throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    ClassLoader loader = loader(format, name);
    // Both libraries look up their own classes through the thread.
    thread.setContextClassLoader(loader);
    try {
      loader
          .loadClass(ENTRY)
          .getMethod(
              "copy", String.class, String.class, Path.class, Path.class, Configuration.class)
          .invoke(null, format, name, table, target, hadoop);
    } catch (InvocationTargetException e) {
      ExceptionUtils.rethrow(e.getTargetException());
    } catch (ReflectiveOperationException e) {
      throw new RefusedException(
          "Cannot load %s: %s is missing or damaged. Install Reelhouse again."
              .formatted(name, LakehouseJar.NAME),
          e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static synchronized ClassLoader loader(String format, String name) throws IOException {
    ClassLoader job = Lakehouse.class.getClassLoader();
    if (job.getResource(ENTRY.replace('.', '/') + ".class") != null) {
      return job;
    }
    if (ownLoader == null) {
      String refusal =
          "Cannot load %s: %s tables need %s. Give that to spark-submit with --jars, or use bin/reelhouse."
              .formatted(name, format, LakehouseJar.NAME);
      URL jar =
          LakehouseJar.find().orElseThrow(() -> new RefusedException(refusal)).toUri().toURL();
      ownLoader = new URLClassLoader(new URL[] {jar}, job);
    }
    return ownLoader;
  }
}
