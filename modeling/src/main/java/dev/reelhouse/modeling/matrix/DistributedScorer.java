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
 * A model of ratings whose users stay in their blocks. Its users are cached until it is closed.
 *
 * @param shared the model without any user
 */
public record DistributedScorer(Scorer shared, Blocks<Factors> users) implements AutoCloseable {

  /** Works out the users now, so that what they are made from can be closed. */
  public static DistributedScorer of(
      double mean, RatingScale scale, Blocks<Factors> users, Factors movies) {
    users.cache().collect(Factors::rank);
    return new DistributedScorer(
        new Scorer(mean, scale, Factors.zeros(Ids.of(), movies.rank()), movies), users);
  }

  /** The shared part of a model with one block's users. */
  public static Scorer join(Scorer shared, Factors users) {
    return new Scorer(shared.mean(), shared.scale(), users, shared.movies());
  }

  /** The model as each block has it. */
  public Blocks<Scorer> scorers() {
    Scorer common = shared;
    return users.map(own -> join(common, own));
  }

  /** Takes the place of this model, which is closed. */
  public DistributedScorer replace(double mean, Blocks<Factors> others, Factors movies) {
    DistributedScorer next = of(mean, shared.scale(), others, movies);
    close();
    return next;
  }

  /**
   * Takes the place of this model, which is closed. Its users are checkpointed in the folder, so
   * the driver need not keep what each sweep sent, and a lost block is read and not fitted again.
   */
  public DistributedScorer storedIn(Path folder) {
    Blocks<Factors> stored = users.map(own -> own).checkpoint(folder);
    stored.collect(Factors::rank);
    close();
    return new DistributedScorer(shared, stored);
  }

  /** The same model with a row for each of these movies and no other. It shares the users. */
  public DistributedScorer over(Ids movieIds) {
    return new DistributedScorer(shared.over(movieIds), users);
  }

  /** Of each user's vector followed by their bias. */
  public Moments userMoments() {
    return Moments.sum(users.collect(own -> Moments.of(own.rows())));
  }

  /** The whole model, on the driver. */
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
