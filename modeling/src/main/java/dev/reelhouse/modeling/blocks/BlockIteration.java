package dev.reelhouse.modeling.blocks;

import java.util.List;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Blocks that a fit replaces step after step, such as the users' factors. Only the latest are
 * cached. Spark makes a lost block again by repeating its steps since the last checkpoint.
 */
public final class BlockIteration<S> implements AutoCloseable {

  /** A much longer lineage would overflow the stack. */
  private static final int STEPS_TO_A_CHECKPOINT = 40;

  private final @Nullable Path checkpoints;
  private Blocks<S> current;
  private int steps;

  /** Takes a folder as {@link Blocks#checkpoint} does. */
  public BlockIteration(Blocks<S> first, @Nullable Path checkpoints) {
    this.current = first.cache();
    this.checkpoints = checkpoints;
  }

  public Blocks<S> current() {
    return current;
  }

  /** Works out the next blocks, which may depend on the current ones, and gives their summaries. */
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
