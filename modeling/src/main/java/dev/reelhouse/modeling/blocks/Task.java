package dev.reelhouse.modeling.blocks;

import java.io.Serializable;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Work that can be sent to an executor, with all that it captures. It must not change its input.
 */
public interface Task<T, R> extends Function<T, R>, Serializable {

  /** A task with two inputs. */
  interface OfTwo<A, B, R> extends BiFunction<A, B, R>, Serializable {}
}
