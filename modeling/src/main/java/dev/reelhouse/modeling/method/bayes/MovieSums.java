package dev.reelhouse.modeling.method.bayes;

import dev.reelhouse.modeling.matrix.MatrixLine;
import dev.reelhouse.modeling.scoring.algebra.GramSum;
import dev.reelhouse.modeling.scoring.algebra.Matrix;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * One block's sufficient statistics for a range of movies: for each, Σ τ y z and Σ τ z zᵀ over its
 * raters, with their precisions τ, targets y and draws z. The second sum is kept as separate terms
 * if those are smaller, so a movie never takes more than one packed matrix, however many users the
 * block has.
 *
 * @param counts the number of ratings of each movie
 * @param pulls Σ τ y z for each movie
 * @param terms the raters' draws z, for the movies with few ratings
 * @param weights the τ of each of those terms
 * @param packed Σ τ z zᵀ for the other movies, as packed triangles
 */
@SuppressWarnings("ArrayRecordComponent")
record MovieSums(int[] counts, Matrix pulls, Matrix terms, float[] weights, float[] packed)
    implements Serializable {

  static MovieSums of(UserSample users, List<MatrixLine> movies) {
    Matrix design = users.fixed().design();
    int width = design.columns();
    int[] counts = movies.stream().mapToInt(MatrixLine::size).toArray();
    int[] raters = new int[Arrays.stream(counts).filter(count -> areFew(count, width)).sum()];
    int summed = (int) Arrays.stream(counts).filter(count -> !areFew(count, width)).count();
    float[] weights = new float[raters.length];
    float[] packed = new float[summed * GramSum.packedLength(width)];
    Matrix pulls = new Matrix(counts.length, width);
    GramSum gram = new GramSum(width);
    int term = 0;
    int at = 0;
    for (int row = 0; row < counts.length; row++) {
      MatrixLine movie = movies.get(row);
      float[] precisions = new float[movie.size()];
      float[] targets = users.fixed().targets(movie);
      weigh(movie, users.precisions(), precisions, targets);
      pulls.setRow(row, design.combine(movie.others(), targets));
      if (areFew(movie.size(), width)) {
        System.arraycopy(movie.others(), 0, raters, term, movie.size());
        System.arraycopy(precisions, 0, weights, term, movie.size());
        term += movie.size();
      } else {
        gram.clear();
        gram.add(design, movie.others(), 0, movie.size(), precisions);
        gram.pack(packed, at);
        at += GramSum.packedLength(width);
      }
    }
    return new MovieSums(counts, pulls, design.select(raters), weights, packed);
  }

  private static void weigh(MatrixLine movie, float[] ofUsers, float[] own, float[] targets) {
    for (int j = 0; j < own.length; j++) {
      own[j] = ofUsers[movie.others()[j]];
      targets[j] *= own[j];
    }
  }

  private static boolean areFew(int count, int width) {
    return 2 * count <= width;
  }

  /** Reads each movie's Σ τ z zᵀ, in the order of the movies. */
  static final class Reader {

    private final MovieSums sums;
    private final int[] rows;
    private int movie;
    private int term;
    private int at;

    Reader(MovieSums sums) {
      this.sums = sums;
      this.rows = Matrix.range(sums.weights.length);
    }

    void addNext(GramSum gram) {
      int count = sums.counts[movie++];
      int width = sums.pulls.columns();
      if (areFew(count, width)) {
        gram.add(sums.terms, rows, term, term + count, sums.weights);
        term += count;
      } else {
        gram.add(sums.packed, at);
        at += GramSum.packedLength(width);
      }
    }
  }
}
