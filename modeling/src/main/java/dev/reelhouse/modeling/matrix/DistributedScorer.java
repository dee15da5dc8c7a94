package dev.reelhouse.modeling.matrix;

import dev.reelhouse.modeling.blocks.Blocks;
import dev.reelhouse.modeling.scoring.Factors;
import dev.reelhouse.modeling.scoring.Ids;
import dev.reelhouse.modeling.scoring.RatingScale;
import dev.reelhouse.modeling.scoring.Scorer;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import dev.reelhouse.modeling.scoring.algebra.Moments;
import java.util.List;
import org.apache.hadoop.fs.Path;

/**
 * A rating model whose user factors stay in their blocks, cached until it is closed.
 *
 * @param shared the model without any user
 */
public record DistributedScorer(Scorer shared, Blocks<Factors> users) implements AutoCloseable {

  /** Computes and caches the user factors eagerly, so that their inputs can be closed. */
  public static DistributedScorer of(
      double mean, RatingScale scale, Blocks<Factors> users, Factors movies) {
    users.cache().collect(Factors::rank);
    return new DistributedScorer(
        new Scorer(mean, scale, Factors.zeros(Ids.of(), movies.rank()), movies), users);
  }

  /** Combines the shared part of a model with one block's users. */
  public static Scorer join(Scorer shared, Factors users) {
    return new Scorer(shared.mean(), shared.scale(), users, shared.movies());
  }

  /** Returns a scorer for each block, which knows only that block's users. */
  public Blocks<Scorer> scorers() {
    Scorer common = shared;
    return users.map(own -> join(common, own));
  }

  /** Closes this model, and returns one with the same scale and the given mean and factors. */
  public DistributedScorer replace(double mean, Blocks<Factors> others, Factors movies) {
    DistributedScorer next = of(mean, shared.scale(), others, movies);
    close();
    return next;
  }

  /**
   * Closes this model, and returns a copy whose users are checkpointed in the folder. The driver
   * then need not keep each sweep's broadcasts, and a lost block is read back instead of refitted.
   */
  public DistributedScorer storedIn(Path folder) {
    Blocks<Factors> stored = users.map(own -> own).checkpoint(folder);
    stored.collect(Factors::rank);
    close();
    return new DistributedScorer(shared, stored);
  }

  /** Returns this model with a row for exactly these movies. The two share their user blocks. */
  public DistributedScorer over(Ids movieIds) {
    return new DistributedScorer(shared.over(movieIds), users);
  }

  /** Returns the moments of the users' rows, each a vector followed by a bias. */
  public Moments userMoments() {
    return Moments.sum(users.collect(own -> Moments.of(own.rows())));
  }

  /** Collects the whole model on the driver. */
  public Scorer collect() {
    List<Factors> blocks = users.collect(own -> own);
    Ids ids = Ids.of(blocks.stream().map(own -> own.ids().toArray()).toList());
    Matrix rows = new Matrix(ids.size(), shared.movies().rank() + 1);
    blocks.forEach(own -> rows.setRows(ids.indexesOf(own.ids().toArray()), own.rows()));
    return join(shared, Factors.ofRows(ids, rows));
  }

  @Override
  public void close() {
    users.close();
  }
}
