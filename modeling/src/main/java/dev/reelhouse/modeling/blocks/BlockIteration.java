package dev.reelhouse.modeling.blocks;

import java.util.List;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Holds blocks that a fit replaces at every step, such as the users' factors. Only the latest are
 * cached. Spark rebuilds a lost block by repeating its steps since the last checkpoint, with the
 * same result.
 */
public final class BlockIteration<S> implements AutoCloseable {

  /** A much longer lineage would overflow the stack. */
  private static final int STEPS_TO_A_CHECKPOINT = 40;

  private final @Nullable Path checkpoints;
  private Blocks<S> current;
  private int steps;

  /** Starts from the given blocks. The folder is passed to {@link Blocks#checkpoint}. */
  public BlockIteration(Blocks<S> first, @Nullable Path checkpoints) {
    this.current = first.cache();
    this.checkpoints = checkpoints;
  }

  public Blocks<S> current() {
    return current;
  }

  /** Computes the next blocks, frees the current ones, and returns a summary of each new block. */
  public <R> List<R> advance(Blocks<S> next, Task<S, R> summary) {
    Blocks<S> kept =
        ++steps % STEPS_TO_A_CHECKPOINT == 0 ? next.checkpoint(checkpoints) : next.cache();
    List<R> summaries = kept.collect(summary);
    current.close();
    current = kept;
    return summaries;
  }

  @Override
  public void close() {
    current.close();
  }
}
