package dev.reelhouse.modeling.scoring;

import dev.reelhouse.modeling.scoring.algebra.SparseSum;
import java.io.Serializable;
import java.util.Arrays;

/** For each movie, by index: the movies whose score rises when a user likes it, and by how much. */
@SuppressWarnings("ArrayRecordComponent")
public record Neighbours(int[][] movies, float[][] weights) implements Serializable {
  public static Neighbours none(int movieCount) {
    return new Neighbours(new int[movieCount][0], new float[movieCount][0]);
  }

  public Neighbours times(double multiple) {
    if (multiple == 0) {
      return none(movies.length);
    }
    float[][] scaled = new float[weights.length][];
    for (int movie = 0; movie < scaled.length; movie++) {
      scaled[movie] = weights[movie].clone();
      for (int n = 0; n < scaled[movie].length; n++) {
        scaled[movie][n] *= (float) multiple;
      }
    }
    return new Neighbours(movies, scaled);
  }

  /** Returns the same links, reindexed from {@code own} to a superset of those movies. */
  Neighbours over(Ids own, Ids wider) {
    Neighbours moved = none(wider.size());
    int[] indexes = wider.indexesOf(own.toArray());
    for (int movie = 0; movie < movies.length; movie++) {
      moved.movies[indexes[movie]] = Arrays.stream(movies[movie]).map(n -> indexes[n]).toArray();
      moved.weights[indexes[movie]] = weights[movie];
    }
    return moved;
  }

  /**
   * Returns the weights of the links to the targets, indexed by target and then by source.
   *
   * @param empty scratch space, which must be empty and is left empty
   */
  float[][] weightsOf(int[] sources, int[] targets, SparseSum empty) {
    for (int t = 0; t < targets.length; t++) {
      empty.add(targets[t], t + 1f);
    }
    float[][] links = new float[targets.length][sources.length];
    for (int s = 0; s < sources.length; s++) {
      int[] near = movies[sources[s]];
      for (int n = 0; n < near.length; n++) {
        float target = empty.get(near[n]);
        if (target > 0) {
          links[(int) target - 1][s] = weights[sources[s]][n];
        }
      }
    }
    empty.take();
    return links;
  }
}
