package dev.reelhouse.modeling.blocks;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Lets the tasks of a local Spark reach one of the driver's objects, where Spark would copy it. The
 * object stays for as long as the driver holds this reference.
 */
public final class LocalReference<V> implements Serializable {

  private static final long serialVersionUID = 1L;
  private static final Map<UUID, WeakReference<Object>> VALUES = new ConcurrentHashMap<>();

  private final UUID key = UUID.randomUUID();
  private final transient @Nullable V value;

  private LocalReference(V value) {
    this.value = value;
  }

  /** Whether tasks run in this process, and with the driver's own class loader. */
  public static boolean reachesTasks(JavaSparkContext context) {
    return context.isLocal()
        && !context.sc().conf().getBoolean("spark.executor.userClassPathFirst", false);
  }

  public static <V> LocalReference<V> to(V value) {
    VALUES.values().removeIf(reference -> reference.refersTo(null));
    LocalReference<V> reference = new LocalReference<>(value);
    VALUES.put(reference.key, new WeakReference<>(value));
    return reference;
  }

  @SuppressWarnings("unchecked")
  public V get() {
    return value != null ? value : (V) requireNonNull(requireNonNull(VALUES.get(key)).get());
  }
}
