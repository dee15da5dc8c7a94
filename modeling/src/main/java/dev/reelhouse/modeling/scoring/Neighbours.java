package dev.reelhouse.modeling.scoring;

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

  /** The same links among a wider set of movies. */
  Neighbours over(Ids own, Ids wider) {
    Neighbours moved = none(wider.size());
    int[] indexes = wider.indexesOf(own.toArray());
    for (int movie = 0; movie < movies.length; movie++) {
      moved.movies[indexes[movie]] = Arrays.stream(movies[movie]).map(n -> indexes[n]).toArray();
      moved.weights[indexes[movie]] = weights[movie];
    }
    return moved;
  }

  /** The neighbours are in rising order. */
  float weight(int movie, int neighbour) {
    int position = Arrays.binarySearch(movies[movie], neighbour);
    return position < 0 ? 0 : weights[movie][position];
  }
}
